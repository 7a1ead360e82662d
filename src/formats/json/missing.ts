import {
  didYouMean,
  isArray,
  isObject,
  joinSome,
  plural,
  show,
  type Explanation,
} from '../../core/index.js';
import type { DeadEnd, Lookup, Place } from './look-up.js';
import { WILDCARD, type Step } from './path.js';
import { isRecord } from './value.js';

const MOST_KEYS = 15;

/** The deepest part of a path that was found, what that holds, and what may have been meant. */
export function explainMissing({ deadEnd }: Lookup): Pick<Explanation, 'received' | 'details'> {
  if (!deadEnd) return {};
  const { place, steps } = deadEnd;
  return {
    received: describeGap(deadEnd),
    details: [describePlace(place), suggestion(place.value, steps)],
  };
}

function describeGap({ place, steps: [step] }: DeadEnd): string {
  const within = place.path === '$' ? 'at the top level' : `in ${place.path}`;
  if (step === undefined) return 'no match';
  if (step === WILDCARD) return `nothing ${within}`;
  const isItem = typeof step === 'number' && !isRecord(place.value);
  return `no ${isItem ? `item ${step}` : `key ${show(String(step))}`} ${within}`;
}

export function describePlace({ path, value }: Place): string {
  return `${path === '$' ? 'The top level' : path} is ${describeContents(value)}`;
}

/** Of an object only the keys, as its values may be large or secret. */
export function describeContents(value: unknown): string {
  if (!isObject(value)) return show(value);
  if (isArray(value)) {
    return value.length === 0 ? 'an empty array' : `an array of ${plural(value.length, 'item')}`;
  }
  const keys = Object.keys(value).map((key) => (/^[\w$@-]+$/.test(key) ? key : show(key, 40)));
  if (keys.length === 0) return 'an empty object';
  return `an object with ${keys.length === 1 ? 'the key' : 'the keys'} ${joinSome(keys, MOST_KEYS)}`;
}

function suggestion(value: unknown, [step]: readonly Step[]): string | undefined {
  if (step === undefined || step === WILDCARD || !isObject(value)) return undefined;
  if (!isArray(value)) return didYouMean(String(step), Object.keys(value));
  return step === 'length' ? "An array's length is not a part of the data." : undefined;
}
