import { isObject, isUsageError } from '../../core/index.js';
import type { PathEntry } from './document.js';
import type { Part } from './part.js';

export interface Operation {
  /** "GET /users/{id}". */
  name: string;
  method: string;
  path: PathEntry;
  part: Part;
  /** Its path item, and those that `$ref` adds to it. */
  items: Part[];
}

const METHODS = new Set([
  'get',
  'put',
  'post',
  'delete',
  'options',
  'head',
  'patch',
  'trace',
  'query',
]);

export function operationsOf(path: PathEntry): Operation[] {
  const items = path.item.chain();
  const found = items.flatMap((item) => [
    ...item.members().filter(([key]) => METHODS.has(key.toLowerCase())),
    ...item.entries('additionalOperations'),
  ]);
  const operations = new Map<string, Operation>();
  for (const [key, part] of found) {
    const method = key.toUpperCase();
    if (operations.has(method) || !isObject(part.value)) continue;
    operations.set(method, { name: `${method} ${path.key}`, method, path, part, items });
  }
  return [...operations.values()];
}

/** An operation's own parameter replaces the path's of the same name and place. */
export function parametersOf({ part, items }: Operation): Part[] {
  const parameters = new Map<string, Part>();
  for (const holder of [...items.toReversed(), part.resolved()]) {
    for (const [, mention] of holder.entries('parameters')) {
      const parameter = mention.resolved();
      const [place, name = ''] = [parameter.text('in'), parameter.text('name')];
      parameters.set(`${place} ${place === 'header' ? name.toLowerCase() : name}`, parameter);
    }
  }
  return [...parameters.values()];
}

/** By "200", "4XX" or "default". They are not resolved, as a slip in one says nothing of another. */
export function responsesOf({ part }: Operation): Map<string, Part> {
  const entries = part
    .resolved()
    .entries('responses')
    .filter(([key]) => /^(?:\d(?:\d\d|xx)|default)$/i.test(key));
  return new Map(
    entries.map(([key, response]) => [/^\d/.test(key) ? key.toUpperCase() : 'default', response]),
  );
}

/** The key of the response that describes a status. */
export function findResponse(responses: Map<string, Part>, status: number): string | undefined {
  return [String(status), `${Math.floor(status / 100)}XX`, 'default'].find((key) =>
    responses.has(key),
  );
}

/** A path item that cannot be read has no known operations. It is refused once a request needs it. */
export function knownOperations(paths: readonly PathEntry[]): Operation[] {
  return paths.flatMap((path) => {
    try {
      return operationsOf(path);
    } catch (error) {
      if (isUsageError(error)) return [];
      throw error;
    }
  });
}
