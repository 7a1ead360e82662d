import { isArray, isObject, type BlindSpot } from '../../core/index.js';
import type { JsonPathQuery } from './jsonpath/index.js';
import { misspeltPath } from './misspelt-path.js';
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

interface Reach {
  places: Place[];
  deadEnd?: DeadEnd;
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
  /** For a verdict: signs that a path which found nothing was misspelt. */
  blindSpots: () => (BlindSpot | undefined)[];
}

/** Follows a path through any value, JSON or not. Only own properties that are defined count. */
export function lookUp(start: Place, path: ParsedPath): Lookup {
  const lookup = follow(start, path);
  return { ...lookup, blindSpots: () => (lookup.exists ? [] : [misspeltPath(start, path)]) };
}

function follow(
  start: Place,
  { steps, query, isStrict, isMany, suffix }: ParsedPath,
): Omit<Lookup, 'blindSpots'> {
  const path = start.path + suffix;
  const fork = steps.includes(WILDCARD) ? steps.indexOf(WILDCARD) : steps.length;

  const trunk = walk(start, steps.slice(0, fork), isStrict);
  const [place] = trunk.places;
  if (!place) return { exists: false, path, deadEnd: trunk.deadEnd };
  if (!isMany) return { found: place, exists: true, path };

  const { places, deadEnd } = query
    ? search(start, query, place)
    : walk(place, steps.slice(fork), isStrict);
  // To select nothing from a collection is an empty list; from anything else it is a wrong path.
  if (!isObject(place.value)) return { exists: false, path, deadEnd };
  const found = { value: places.map(({ value }) => value), path, selected: places };
  return { found, exists: places.length > 0, path, deadEnd };
}

function walk(start: Place, steps: readonly Step[], isStrict: boolean): Reach {
  const reach: Reach = { places: [start] };
  for (const [depth, step] of steps.entries()) {
    const reached = reach.places.map((place) => takeStep(place, step, isStrict));
    const stuck = reach.places[reached.findIndex((members) => members.length === 0)];
    if (stuck) reach.deadEnd = { place: stuck, steps: steps.slice(depth) };
    reach.places = reached.flat();
  }
  return reach;
}

function search(start: Place, query: JsonPathQuery, fork: Place): Reach {
  const places = query.locate(start.value).map((keys) => keys.reduce(memberAt, start));
  return { places, deadEnd: { place: fork, steps: [] } };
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

function takeStep(place: Place, step: Step, isStrict: boolean): Place[] {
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
