import {
  compareValues,
  isArray,
  isObject,
  isPlainObject,
  show,
  unlessVerbose,
  type Explanation,
} from '../../../core/index.js';
import {
  isRecord,
  memberAt,
  type Key,
  type Matches,
  type Place,
} from '../../../formats/json/index.js';
import { whereInJson, type JsonSubject } from '../../../http/json-subject/index.js';

/** Where two values part. A side that has nothing there is `undefined`. */
interface Difference {
  place: Place;
  expected: unknown;
}

/** A diff prints both sides in full before it picks the few lines to show. */
const MOST_VALUES_IN_A_DIFF = 100_000;

/** A diff, and the path of its first difference, which the equal lines that it hides would tell. */
export function explainDifference(
  json: JsonSubject,
  place: Place,
  expected: unknown,
  matches: Matches,
): Explanation {
  const where = whereInJson(json, place.path);
  const first = firstDifference(place, expected, matches);
  if (first && first.place !== place) where.push(`First difference at ${first.place.path}`);

  if (!isTooLargeToDiff([place.value, expected])) {
    return { where, ...compareValues(expected, place.value, matches) };
  }
  const shown = first ?? { place, expected };
  return { where, expected: showSide(shown.expected), received: showSide(shown.place.value) };
}

function showSide(value: unknown): string {
  return value === undefined ? 'nothing' : show(value);
}

function firstDifference(
  place: Place,
  expected: unknown,
  matches: Matches,
): Difference | undefined {
  const keys = keysOfBoth(place.value, expected);
  if (!keys) return matches(place.value, expected) ? undefined : { place, expected };

  for (const key of keys) {
    const member = { ...memberAt(place, key), value: ownMember(place.value, key) };
    const wanted = ownMember(expected, key);
    if (member.value === undefined || wanted === undefined) {
      return { place: member, expected: wanted };
    }
    const difference = firstDifference(member, wanted, matches);
    if (difference) return difference;
  }
  return undefined;
}

function ownMember(parent: unknown, key: Key): unknown {
  return isObject(parent) && Object.hasOwn(parent, key) ? parent[key] : undefined;
}

/** In the order of the diff. Nothing unless both are arrays or both are objects. */
function keysOfBoth(received: unknown, expected: unknown): Iterable<Key> | undefined {
  if (isArray(received) && isArray(expected)) {
    return (received.length > expected.length ? received : expected).keys();
  }
  if (!isRecord(received) || !isPlainObject(expected)) return undefined;
  return [...new Set([...Object.keys(received), ...Object.keys(expected)])].sort();
}

function isTooLargeToDiff(sides: unknown[]): boolean {
  let room = unlessVerbose(MOST_VALUES_IN_A_DIFF);
  const overflows = (value: unknown): boolean =>
    --room < 0 ||
    ((isArray(value) || isPlainObject(value)) && Object.values(value).some(overflows));
  return overflows(sides);
}
