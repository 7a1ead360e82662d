import { isObject, isPlainObject, isThenable, mustBe } from '../../../core/index.js';
import { INLINE_URI, resolveAddress, type Address } from '../compile/uri.js';
import { addressOfPath } from './file.js';

const WANTED = 'a JSON Schema, the path or URL of one, or a Standard Schema';

/** Where a schema is, or `undefined` for one that was passed itself. */
export function locateSchema(schema: unknown): Address | undefined {
  if (typeof schema === 'boolean' || isPlainObject(schema)) return undefined;

  const text = isUrlObject(schema) ? schema.href : schema;
  if (typeof text !== 'string' || text.trim() === '' || /^\s*[{[]/.test(text)) {
    throw mustBe('The schema', WANTED, schema, adviceOn(schema));
  }
  if (!/^file:|^[a-z][a-z\d+.-]+:\/\//i.test(text)) return addressOfPath(text);

  const address = resolveAddress(text, INLINE_URI);
  if (address && /^(?:file|https?):/.test(address.uri)) return address;
  throw mustBe("The schema's URL", 'a valid http, https or file URL', text);
}

function isUrlObject(value: unknown): value is { href: string } {
  return isObject(value) && typeof value.href === 'string';
}

function adviceOn(schema: unknown): string | undefined {
  if (isThenable(schema)) return 'Await it first.';
  const isJsonText = typeof schema === 'string' && schema.trim() !== '';
  return isJsonText ? 'A string is a path or a URL. Parse JSON text first.' : undefined;
}
