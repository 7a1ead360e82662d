import { compareValues, isArray, isPlainObject, type Explanation } from '../../core/index.js';
import { memberAt, type Place } from '../look-up.js';
import { formatPath, type Key } from '../path.js';
import { whereInJson, type JsonSubject } from '../read.js';
import { isRecord } from '../value.js';
import type { Matches } from './expectation.js';

/** A diff hides equal lines, and with them where in a large document it stands. This adds that. */
export function explainDifference(
  json: JsonSubject,
  place: Place,
  expected: unknown,
  matches: Matches,
): Explanation {
  const keys = firstDifference(place.value, expected, matches) ?? [];
  const [first] = keys;
  const start = first === undefined ? undefined : memberAt(place, first).path;
  const pointer = start && `First difference at ${formatPath(keys.slice(1), start)}`;
  return {
    where: [...whereInJson(json, place.path), pointer],
    ...compareValues(expected, place.value, matches),
  };
}

function firstDifference(
  received: unknown,
  expected: unknown,
  matches: Matches,
): Key[] | undefined {
  const keys = keysOfBoth(received, expected);
  if (!keys) return matches(received, expected) ? undefined : [];

  const [left, right] = [received as Record<Key, unknown>, expected as Record<Key, unknown>];
  for (const key of keys) {
    const isShared = Object.hasOwn(left, key) && Object.hasOwn(right, key);
    const rest = isShared ? firstDifference(left[key], right[key], matches) : [];
    if (rest) return [key, ...rest];
  }
  return undefined;
}

/** In the order of the diff. Nothing unless both are arrays or both are objects. */
function keysOfBoth(received: unknown, expected: unknown): Iterable<Key> | undefined {
  if (isArray(received) && isArray(expected)) {
    return (received.length > expected.length ? received : expected).keys();
  }
  if (!isRecord(received) || !isPlainObject(expected)) return undefined;
  return [...new Set([...Object.keys(received), ...Object.keys(expected)])].sort();
}
