import { isArray, isObject, isPlainObject } from '../../../core/index.js';
import {
  isRecord,
  memberAt,
  type Key,
  type Matches,
  type Place,
} from '../../../formats/json/index.js';

type Visit = (object: Record<string, unknown>, locate: () => Place) => boolean | void;

/** Visits every object in document order, until `visit` returns true. */
export function forEachObject(start: Place, visit: Visit): void {
  const keys: Key[] = [];
  const locate = (): Place => keys.reduce(memberAt, start);

  function descend(value: unknown): boolean {
    if (!isObject(value)) return false;
    if (isRecord(value) && visit(value, locate)) return true;
    for (const key of isArray(value) ? value.keys() : Object.keys(value)) {
      keys.push(key);
      if (descend(value[key])) return true;
      keys.pop();
    }
    return false;
  }
  descend(start.value);
}

/** An empty object asks for an empty one: read partially, it would ask for nothing. */
function isPartial(fragment: unknown): fragment is Record<string, unknown> {
  return isPlainObject(fragment) && Object.keys(fragment).length > 0;
}

/** Objects may have more keys than the fragment; arrays have the same items in the same order. */
export function holds(received: unknown, fragment: unknown, matches: Matches): boolean {
  if (isArray(received) && isArray(fragment)) {
    return (
      received.length === fragment.length &&
      fragment.every((item, index) => holds(received[index], item, matches))
    );
  }
  if (!isRecord(received) || !isPartial(fragment)) return matches(received, fragment);
  return Object.keys(fragment).every(
    (key) => Object.hasOwn(received, key) && holds(received[key], fragment[key], matches),
  );
}

/** How much of a fragment a value holds. A right value counts for more than a key that is there. */
export function likeness(received: unknown, fragment: unknown, matches: Matches): number {
  if (!isRecord(received) || !isPartial(fragment)) {
    return holds(received, fragment, matches) ? 2 : 0;
  }
  return Object.keys(fragment)
    .filter((key) => Object.hasOwn(received, key))
    .reduce((sum, key) => sum + 1 + likeness(received[key], fragment[key], matches), 0);
}

/** The value without the keys that the fragment does not ask about. */
export function trimTo(received: unknown, fragment: unknown): unknown {
  if (isArray(received) && isArray(fragment)) {
    return received.map((item, index) => trimTo(item, fragment[index]));
  }
  if (!isRecord(received) || !isPartial(fragment)) return received;
  const keys = Object.keys(fragment).filter((key) => Object.hasOwn(received, key));
  return Object.fromEntries(keys.map((key) => [key, trimTo(received[key], fragment[key])]));
}
