import { isUtf8 } from 'node:buffer';
import { hasMethods, isArray, isObject } from '../../core/index.js';

// Their commas never part two values.
const NO_LIST =
  /^(?:content-(?:disposition|location)|date|expires|last-modified|location|retry-after|server|set-cookie|sunset)$/i;
// Lists whose items mean something only together: `public` is not what `public, max-age=0` says.
const WHOLE_LIST = /^(?:access-control-.*|allow|cache-control|content-.*|keep-alive)$/i;
const LIST_ITEM = /(?:"(?:[^"\\]|\\.)*"|<[^>]*>|[^,]|,(?! ))+/g;

/** Response headers from any client: names in any case, repeated headers kept apart. */
export class HeaderList {
  private readonly values = new Map<string, string[]>();
  /** fetch's `Headers` joins repeats with ", ", and does not say where it did. */
  readonly isJoined: boolean;

  /** From `Headers`, a Map, a list of pairs, or an object of strings, numbers and arrays. */
  constructor(headers: object) {
    // Only node-fetch's can give its repeats apart.
    const given = hasMethods<{ raw(): object }>(headers, 'raw') ? headers.raw() : headers;
    this.isJoined = 'append' in given;
    const entries =
      Symbol.iterator in given ? (given as Iterable<[string, unknown]>) : Object.entries(given);
    for (const [name, value] of entries) {
      for (const single of isArray(value) ? value : [value]) this.add(name, single);
    }
    // Some imitations of `Headers` join even these when they are iterated.
    if (hasMethods<{ getSetCookie(): string[] | undefined }>(given, 'getSetCookie')) {
      const cookies = given.getSetCookie() ?? [];
      if (cookies.length > 0) this.values.set('set-cookie', [...cookies]);
    }
  }

  /** Node's `rawHeaders`, which keeps the repeats that its `headers` joins or drops. */
  static fromNode(message: unknown, fallback: object): HeaderList {
    const raw = isObject(message) ? message.rawHeaders : undefined;
    if (!isArray(raw) || raw.length === 0) return new HeaderList(fallback);
    return new HeaderList(raw.flatMap((name, at) => (at % 2 === 0 ? [[name, raw[at + 1]]] : [])));
  }

  /** What counts as one value: each time that it was sent and, in most headers, each item of a list. */
  singles(name: string): readonly string[] {
    return WHOLE_LIST.test(name) ? this.all(name) : [...this.all(name), ...this.items(name)];
  }

  /** The items of a list, however it was spread over lines. */
  items(name: string): readonly string[] {
    if (NO_LIST.test(name)) return this.all(name);
    const items = this.all(name).flatMap((value) => value.match(LIST_ITEM) ?? []);
    return items.map((item) => item.trim());
  }

  /** Of several, the last counts. */
  get contentType(): string | undefined {
    const items = this.items('content-type');
    return items.findLast((item) => item.includes('/')) ?? items.at(-1);
  }

  /** In lower case. */
  names(): string[] {
    return [...this.values.keys()];
  }

  all(name: string): readonly string[] {
    return this.values.get(name.toLowerCase()) ?? [];
  }

  /** Repeats joined by a comma, as HTTP allows. */
  get(name: string): string | undefined {
    return this.values.get(name.toLowerCase())?.join(', ');
  }

  private add(name: string, value: unknown): void {
    if (!['string', 'number', 'boolean'].includes(typeof value)) return;
    this.values.set(name.toLowerCase(), [...this.all(name), String(value).trim()]);
  }
}

/** Headers arrive as Latin-1. Like browsers, this reads a URL or a name as UTF-8 if it is that. */
export function headerAsUtf8(value: string): string {
  const bytes = Buffer.from(value, 'latin1');
  return bytes.toString('latin1') === value && isUtf8(bytes) ? bytes.toString() : value;
}

const CREDENTIALS = /^(?:proxy-)?authorization$/i;
const MASK = '***';

/** A header's value for a message that is about something else. */
export function maskHeader(name: string, value: string): string {
  if (CREDENTIALS.test(name)) return `${/^\S+ /.exec(value)?.[0] ?? ''}${MASK}`;
  if (/^cookie$/i.test(name)) return value.replace(/=[^;]*/g, `=${MASK}`);
  if (/^set-cookie$/i.test(name)) return value.replace(/^([^=;]*=)?[^;]+/, `$1${MASK}`);
  return value;
}
