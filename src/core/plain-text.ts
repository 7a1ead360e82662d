export function withoutBom(text: string): string {
  return text.startsWith('\ufeff') ? text.slice(1) : text;
}

/** For output and plain text, where a CR that stands alone is a character like any other. */
export function crlfToLf(text: string): string {
  return text.replaceAll('\r\n', '\n');
}

/** For HTML, CSV, YAML and event streams, in which a CR alone ends a line too. */
export function lineBreaksToLf(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}
