import { settings } from '../settings.js';

const NAMED_ESCAPES: Record<string, string> = { '\t': '\\t', '\n': '\\n', '\r': '\\r' };

// Controls, and characters that draw nothing or look like a space: they hide a difference.
const UNPRINTABLE =
  // eslint-disable-next-line no-control-regex
  /[\u0000-\u001f\u007f-\u00a0\u00ad\u200b\u200e\u200f\u2028-\u202f\u2060\u2066-\u2069\ufeff]/g;

export function escapeUnprintable(line: string): string {
  return line.replace(
    UNPRINTABLE,
    (character) =>
      NAMED_ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** A limit on what a message shows, which `verbose` lifts. */
export function unlessVerbose(limit: number): number {
  return settings().verbose ? Infinity : limit;
}

export function clip(text: string, width: number): string {
  if (text.length <= unlessVerbose(width)) return text;
  // Do not leave half of a surrogate pair.
  return `${text.slice(0, width - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

/** Not `toLocaleString`, whose first call loads locale data for about 15 ms. */
export function formatNumber(value: number): string {
  return Number.isInteger(value) ? String(value).replace(/\B(?=(\d{3})+$)/g, ',') : String(value);
}

export function formatBytes(bytes: number): string {
  if (bytes < 1024) return plural(bytes, 'byte');
  const [unit, size] = bytes < 1024 ** 2 ? ['KB', 1024] : ['MB', 1024 ** 2];
  return `${Number((bytes / size).toFixed(1))} ${unit}`;
}

export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${formatNumber(count)} ${count === 1 ? noun : nouns}`;
}

/** "a, b, c and 7 more". */
export function joinSome(items: readonly string[], most = 10): string {
  const shown = items.slice(0, unlessVerbose(most)).join(', ');
  const hidden = items.length - unlessVerbose(most);
  return hidden > 0 ? `${shown} and ${formatNumber(hidden)} more` : shown;
}

/** "a, b or c". */
export function joinAlternatives(items: readonly string[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} or ${items.at(-1)}`;
}

export function indent(text: string): string {
  return text.replace(/^(?=.)/gm, '  ');
}

/** A title over an indented list. Only the items that are shown are formatted. */
export function listing<Item>(
  title: string,
  items: readonly Item[],
  format: (item: Item) => string = String,
  most = 10,
): string {
  const lines = items.slice(0, unlessVerbose(most)).map((item) => indent(format(item)));
  const hidden = items.length - lines.length;
  if (hidden > 0) lines.push(`  … and ${formatNumber(hidden)} more`);
  return [title, ...lines].join('\n');
}

/** A URL without the user and password before its host. Any other text stays as it is. */
export function withoutPassword(url: string): string {
  return url.replace(/(?<=^[a-z][a-z\d+.-]*:\/\/)[^/]*@/i, '');
}
