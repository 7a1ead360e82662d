import { isArray, isObject } from '../core/index.js';
import { formatPath, WILDCARD, type Key, type ParsedPath, type Step } from './path.js';

/** A value, and where it stands in its document. */
export interface Place {
  value: unknown;
  /** `$` for a whole document. */
  path: string;
  /** Set when the value is the list of what a path selected: where each item really stands. */
  selected?: readonly Place[];
}

/** Where a path could go no further. */
export interface DeadEnd {
  place: Place;
  /** The steps that were left, from the one that failed. None when a JSONPath query found nothing. */
  steps: readonly Step[];
}

export interface Lookup {
  /** The value or, for a path that can select many, their list, which may be empty. */
  found?: Place;
  /** There is a value, or a list that is not empty. */
  exists: boolean;
  /** The path in full, for a message. */
  path: string;
  /** The deepest of them. Under a wildcard there can be one although the path exists. */
  deadEnd?: DeadEnd;
}

/** Follows a path through any value, JSON or not. Only own properties that are defined count. */
export function lookUp(
  start: Place,
  { steps, query, isStrict, isMany, suffix }: ParsedPath,
): Lookup {
  const path = start.path + suffix;
  let places = [start];
  let deadEnd: DeadEnd | undefined;

  for (const [depth, step] of steps.entries()) {
    const reached = places.map((place) => follow(place, step, isStrict));
    const stuck = places[reached.findIndex((members) => members.length === 0)];
    if (stuck) deadEnd = { place: stuck, steps: steps.slice(depth) };
    places = reached.flat();

    // Before any wildcard, that is a missing value rather than an empty selection.
    const isMissing = places.length === 0 && !steps.slice(0, depth + 1).includes(WILDCARD);
    if (isMissing) return { exists: false, path, deadEnd };
  }
  if (!isMany) return { found: places[0], exists: true, path };

  if (query) {
    deadEnd = { place: places[0] ?? start, steps: [] };
    places = query.locate(start.value).map((keys) => keys.reduce(memberAt, start));
  }
  const found = { value: places.map(({ value }) => value), path, selected: places };
  return { found, exists: places.length > 0, path, deadEnd };
}

export function membersOf(place: Place): Place[] {
  const { value } = place;
  if (!isObject(value)) return [];
  const keys = isArray(value) ? [...value.keys()] : Object.keys(value);
  return keys.map((key) => memberAt(place, key));
}

export function memberAt({ value, path, selected }: Place, key: Key): Place {
  const member = (value as Record<Key, unknown>)[key];
  return selected?.[Number(key)] ?? { value: member, path: formatPath([key], path) };
}

function follow(place: Place, step: Step, isStrict: boolean): Place[] {
  const key = step === WILDCARD ? undefined : keyIn(place.value, step, isStrict);
  const one = key === undefined ? [] : [memberAt(place, key)];
  return (step === WILDCARD ? membersOf(place) : one).filter(({ value }) => value !== undefined);
}

function keyIn(value: unknown, step: Key, isStrict: boolean): Key | undefined {
  if (!isObject(value)) return undefined;
  if (isStrict && isArray(value) !== (typeof step === 'number')) return undefined;
  if (!isArray(value)) return Object.hasOwn(value, step) ? String(step) : undefined;

  if (!/^(?:0|-?[1-9]\d*)$/.test(String(step))) return undefined;
  const index = Number(step) < 0 ? value.length + Number(step) : Number(step);
  return index >= 0 && index < value.length ? index : undefined;
}
