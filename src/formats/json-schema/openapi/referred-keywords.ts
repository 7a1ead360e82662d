import { isPlainObject, isUsageError } from '../../../core/index.js';
import { followPointer, joinPointer } from '../../json/index.js';
import { resolveAddress } from '../compile/uri.js';
import type { Source } from '../model/index.js';

type Raw = Record<string, unknown>;
type Load = (uri: string) => Source | undefined;

/**
 * Bundlers take a `$ref` anywhere, so documents of many files have one in place of `properties`,
 * `enum` or `required`. One that leads nowhere is left for the metaschema to refuse.
 */
export function withReferredKeywords(given: Raw, base: string, load: Load): Raw {
  let raw = given;
  for (const keyword of ['properties', 'enum', 'required']) {
    const written = given[keyword];
    if (!isPlainObject(written) || typeof written.$ref !== 'string') continue;

    const { $ref: reference, ...others } = written;
    const value = valueAt(reference, base, load);
    if (keyword !== 'properties') {
      if (Array.isArray(value)) raw = { ...raw, [keyword]: value };
    } else if (isPlainObject(value)) {
      // Each stays where it is, as its own references start from there.
      const start = reference.includes('#') ? reference : `${reference}#`;
      const referred = Object.keys(value).map((name) => [
        name,
        { $ref: start + encodeURI(joinPointer('', name)) },
      ]);
      raw = { ...raw, properties: { ...(Object.fromEntries(referred) as Raw), ...others } };
    }
  }
  return raw;
}

function valueAt(reference: string, base: string, load: Load): unknown {
  const address = resolveAddress(reference, base);
  try {
    const source = address && load(address.uri);
    const found = source && followPointer(source.data, address.fragment);
    return found?.missing === undefined ? found?.value : undefined;
  } catch (error) {
    if (isUsageError(error)) return undefined;
    throw error;
  }
}
