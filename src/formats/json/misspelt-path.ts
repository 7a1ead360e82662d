import { isArray, isObject, joinAlternatives, show, type BlindSpot } from '../../core/index.js';
import { embeddedJson } from './parse.js';
import { formatPath, parsePath, WILDCARD, type Key, type ParsedPath, type Step } from './path.js';
import { splitPointer } from './pointer.js';

/** A value that a looser reading of a path has reached, and the way there. */
interface Reached {
  value: unknown;
  key?: Key;
  parent?: Reached;
  /** It stands as JSON text in the string of its parent. */
  isEmbedded?: boolean;
}

const ANY_DEPTH = '**';
const INDEX = /^(?:0|-?[1-9]\d*)$/;
const MOST_DOTS_IN_KEY = 20;

/**
 * For a path that leads nowhere: the evidence, if the data has any, that it was misspelt for the
 * data's shape. Without this, `.not` would pass on the very value that it was meant to rule out.
 */
export function misspeltPath(
  start: { value: unknown; path: string },
  path: ParsedPath,
): BlindSpot | undefined {
  for (const steps of readingsOf(path)) {
    const reached = followLoosely(start.value, steps, path.isStrict);
    if (reached) return describe(reached, start.path, steps.includes(ANY_DEPTH));
  }
  return listOfKeys(start, path);
}

function readingsOf({ steps, query, suffix, isList }: ParsedPath): (readonly Step[])[] {
  if (query) {
    // Only what needs no filter or slice can be read in another way.
    const isPlain = /^(?:\.\.?(?:[\p{L}\p{N}_]+|\*)|\[(?:\*|\d+)\])+$/u.test(suffix);
    return isPlain ? [parsePath(suffix.replaceAll('..', '.**.').replace(/^\./, '')).steps] : [];
  }
  const written = steps.includes(WILDCARD) || isList ? '' : steps.join('.');
  if (!written.includes('/')) return [steps];
  const keys = splitPointer(`/${written.replace(/^#?\//, '')}`);
  return [steps, keys.map((key) => (key === '*' ? WILDCARD : key))];
}

/**
 * Also asks a key of an array's items, joins steps into a key with dots, takes `**` for any depth,
 * and reads JSON that stands in a string.
 */
function followLoosely(
  root: unknown,
  steps: readonly Step[],
  isStrict = false,
): Reached | undefined {
  const waiting: Reached[][] = [[{ value: root }], ...steps.map(() => [])];
  for (const [at, step] of steps.entries()) {
    const [here = [], next = []] = waiting.slice(at);
    const seen = new Set<unknown>();
    // The list grows while it is read.
    for (const place of here) {
      const { value } = place;
      const embedded = embeddedJson(value);
      if (embedded) here.push({ value: embedded, parent: place, isEmbedded: true });
      if (!isObject(value) || seen.has(value)) continue;
      seen.add(value);

      const isIndex = isStrict ? typeof step === 'number' : INDEX.test(String(step));
      if (isStrict && isIndex && !isArray(value)) continue;
      const opens = step === ANY_DEPTH || (isArray(value) && step !== WILDCARD && !isIndex);
      if (step === ANY_DEPTH) next.push(place);
      if (opens || step === WILDCARD) {
        for (const key of keysOf(value)) (opens ? here : next).push(memberOf(place, key));
      } else {
        for (const [key, length] of spellings(steps, at, value)) {
          waiting[at + length]?.push(memberOf(place, key));
        }
      }
    }
  }
  return waiting.at(-1)?.find(({ value }) => value !== undefined);
}

function keysOf(collection: object): Iterable<Key> {
  return isArray(collection) ? collection.keys() : Object.keys(collection);
}

function memberOf(parent: Reached, key: Key): Reached {
  return { value: (parent.value as Record<Key, unknown>)[key], key, parent };
}

/** The keys of `holder` that the steps from `at` on can spell, each with the number that it takes. */
function spellings(steps: readonly Step[], at: number, holder: object): [Key, number][] {
  if (isArray(holder)) {
    const index = Number(steps[at]);
    return [[index < 0 ? holder.length + index : index, 1]];
  }
  const found: [Key, number][] = [];
  let [dotted, bracketed] = ['', ''];
  for (const [offset, step] of steps.slice(at, at + MOST_DOTS_IN_KEY).entries()) {
    if (step === WILDCARD) break;
    dotted += offset === 0 ? step : `.${step}`;
    bracketed += offset === 0 ? step : typeof step === 'number' ? `[${step}]` : `.${step}`;
    for (const key of new Set([dotted, bracketed])) {
      if (Object.hasOwn(holder, key)) found.push([key, offset + 1]);
    }
  }
  return found;
}

function describe(reached: Reached, from: string, isAtAnyDepth: boolean): BlindSpot {
  let keys: Key[] = [];
  let isInString = false;
  for (let place: Reached | undefined = reached; place; place = place.parent) {
    if (place.isEmbedded) [keys, isInString] = [[], true];
    if (place.key !== undefined) keys.push(place.key);
  }
  keys.reverse();
  if (isInString) {
    return {
      unseen: `${formatPath(keys, from)} is a string of JSON text, and the path leads on inside it.`,
      remedy: 'To look there, assert on that string: json(subject, path).value is JSON text.',
    };
  }
  const anyItem = keys.map((key) => (typeof key === 'number' ? WILDCARD : key));
  const anywhere = formatPath(keys.slice(-1), '').replace(/^\.?/, () => '$..');
  const paths = isAtAnyDepth ? [anywhere] : [...new Set([formatPath(keys), formatPath(anyItem)])];
  return {
    unseen: `The path does not fit the shape of the data, which has ${formatPath(keys, from)}.`,
    remedy: `Did you mean ${joinAlternatives(paths)}?`,
  };
}

/** `['password', 'token']` is one path, where several may have been meant. */
function listOfKeys(
  start: { value: unknown; path: string },
  { steps, isList }: ParsedPath,
): BlindSpot | undefined {
  if (!isList || steps.length < 2 || !steps.every((step) => typeof step === 'string')) {
    return undefined;
  }
  const found = steps.map((key) => followLoosely(start.value, key.split('.'))?.value);
  const endsAtOnce = found[0] !== undefined && typeof found[0] !== 'object';
  if (!endsAtOnce && found.includes(undefined)) return undefined;

  const present = steps.filter((_, at) => found[at] !== undefined).map((key) => show(key));
  return {
    unseen: `An array is one path, ${formatPath(steps, start.path)}, and not a list of paths. The data has ${present.join(' and ')}.`,
    remedy: `Assert on each key by itself, or write the one path as ${show(formatPath(steps))}.`,
  };
}
