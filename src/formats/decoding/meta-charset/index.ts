import sniffEncoding from 'html-encoding-sniffer';

const UNDECLARED = 'undeclared';

/** The encoding that a `<meta>` tag declares, found as a browser finds it. */
export function metaCharset(bytes: Uint8Array): string | undefined {
  const encoding = sniffEncoding(bytes, { defaultEncoding: UNDECLARED });
  return encoding === UNDECLARED ? undefined : encoding;
}
