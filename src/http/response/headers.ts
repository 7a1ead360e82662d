import { isArray, isObject } from '../../core/index.js';

// Sent once, with commas that belong to the value.
const HOLDS_COMMAS =
  /^(?:access-control-.*|allow|cache-control|content-.*|date|expires|keep-alive|last-modified|location|retry-after|server|set-cookie|sunset)$/i;

/** Response headers from any client: names in any case, repeated headers kept apart. */
export class HeaderList {
  private readonly values = new Map<string, string[]>();
  /** fetch's `Headers` joins repeats with ", ", and does not say where it did. */
  private readonly isJoined: boolean;

  /** From `Headers`, a Map, a list of pairs, or an object of strings, numbers and arrays. */
  constructor(headers: object) {
    this.isJoined = 'getSetCookie' in headers && 'append' in headers;
    const entries =
      Symbol.iterator in headers
        ? (headers as Iterable<[string, unknown]>)
        : Object.entries(headers);
    for (const [name, value] of entries) {
      for (const single of isArray(value) ? value : [value]) this.add(name, single);
    }
  }

  /** Node's `rawHeaders`, which keeps the repeats that its `headers` joins or drops. */
  static fromNode(message: unknown, fallback: object): HeaderList {
    const raw = isObject(message) ? message.rawHeaders : undefined;
    if (!isArray(raw) || raw.length === 0) return new HeaderList(fallback);
    return new HeaderList(raw.flatMap((name, at) => (at % 2 === 0 ? [[name, raw[at + 1]]] : [])));
  }

  /** The values that a header may have been sent with, one for each time it was repeated. */
  singles(name: string): readonly string[] {
    const values = this.all(name);
    if (!this.isJoined || HOLDS_COMMAS.test(name)) return values;
    const parts = values.flatMap(
      (value) => value.match(/(?:"(?:[^"\\]|\\.)*"|<[^>]*>|[^,]|,(?! ))+/g) ?? [],
    );
    return parts.map((part) => part.trim());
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

const CREDENTIALS = /^(?:proxy-)?authorization$/i;
const MASK = '***';

/** A header's value for a message that is about something else. */
export function maskHeader(name: string, value: string): string {
  if (CREDENTIALS.test(name)) return `${/^\S+ /.exec(value)?.[0] ?? ''}${MASK}`;
  if (/^cookie$/i.test(name)) return value.replace(/=[^;]*/g, `=${MASK}`);
  if (/^set-cookie$/i.test(name)) return value.replace(/^([^=;]*=)?[^;]+/, `$1${MASK}`);
  return value;
}
