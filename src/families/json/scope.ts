import { applyLink, startChain, type Chain } from '../../chain/index.js';
import {
  andThen,
  documentPart,
  isArray,
  isChain,
  isThenable,
  unwrapChain,
  UsageError,
} from '../../core/index.js';
import {
  copyJson,
  lookUp,
  membersOf,
  parsePath,
  WHOLE,
  type Json,
  type JsonPath,
  type Place,
} from '../../formats/json/index.js';
import { readJson, type JsonPart, type JsonSubject } from '../../http/json-subject/index.js';

/** A chain bound to a part of a JSON document. Its `value` is `any`, as from `JSON.parse`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type JsonScope<Value = any> = Chain<Value>;

/**
 * A scope on a JSON document, or on the part of it at `path`, which must exist. It chains like
 * `expectThat`, and holds the data in `.value`.
 *
 * @example
 * await json(response, 'data.users').toHaveLength(2).each().toHaveJsonType('id', 'integer');
 * const { value: token } = await json<string>(response, 'token');
 */
export function json<Value = JsonScope['value']>(
  subject: unknown,
  ...path: [path: JsonPath] | []
): JsonScope<Value> {
  return startChain('json(…)', json, () => {
    if (isThenable(subject) && !isChain(subject)) {
      throw new UsageError('The subject of json() is a promise. Await it first.');
    }
    const parsed = path.length > 0 ? parsePath(path[0]) : WHOLE;
    return andThen(andThen(unwrapChain(subject), readJson), (document) => {
      const { found, exists } = lookUp(document, parsed);
      if (found && exists) return partOf(document, found);
      // This fails, as an assertion that the runner reports like any other.
      const link = { name: 'toHaveJsonPath', args: path, modifiers: [] };
      return applyLink({ subject: partOf(document, document) }, link);
    });
  });
}

export function partOf(document: JsonSubject, { value, path, selected }: Place): JsonPart {
  const part = { ...document, value: value as Json, path, selected };
  return documentPart<JsonPart>({
    kind: 'json',
    part,
    path,
    // The user may change it, and the parsed body is shared with later assertions.
    get value() {
      return copyJson(value);
    },
    items: () => (isArray(value) ? membersOf(part).map((item) => partOf(part, item)) : undefined),
  });
}
