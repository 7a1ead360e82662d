import { types } from 'node:util';
import {
  compareValues,
  isObject,
  show,
  UsageError,
  type Explanation,
  type MatchesValue,
  type Verdict,
} from '../../core/index.js';
import {
  checkCanMatchList,
  explainMissing,
  formatPath,
  lookUp,
  parsePath,
  type Lookup,
  type ParsedPath,
  type Place,
} from '../../formats/json/index.js';

export interface PathVerdict extends Verdict {
  exists: boolean;
}

/** Checks a path and a value at once, and returns the question for any number of objects. */
export function pathCheck(
  path: unknown,
  expected: unknown,
  matchesValue: MatchesValue,
): (root: Place) => PathVerdict {
  const parsed = parsePath(path);
  if (parsed.isMany && expected !== undefined) checkCanMatchList(expected);

  return (root) => {
    const lookup = lookUpThroughGetters(root, parsed);
    const { exists, found } = lookup;
    const explain = (): Explanation => {
      const where = `At ${lookup.path}`;
      if (!exists || !found) {
        return {
          where,
          expected: expected === undefined ? 'a value' : show(expected),
          ...explainMissing(lookup),
        };
      }
      return expected === undefined
        ? { where, expectedNot: 'nothing', received: show(found.value) }
        : { where, ...compareValues(expected, found.value, matchesValue) };
    };
    const pass = exists && (expected === undefined || matchesValue(found?.value, expected));
    return { pass, exists, explain, blindSpots: lookup.blindSpots };
  };
}

/** These are live objects and not JSON: an ORM's model keeps its fields in inherited getters. */
function lookUpThroughGetters(start: Place, parsed: ParsedPath): Lookup {
  const lookup = lookUp(start, parsed);
  const [step, ...steps] = lookup.deadEnd?.steps ?? [];
  const { value: holder, path = '' } = lookup.deadEnd?.place ?? {};
  const value = hiddenMember(holder, step);
  if (value === undefined || (typeof step !== 'string' && typeof step !== 'number')) return lookup;
  const place = { value, path: formatPath([step], path) };
  if (parsed.isMany) {
    throw new UsageError(
      `${place.path} is ${types.isMap(holder) ? 'in a Map' : 'inherited'}, which a path that selects many values cannot follow.\n` +
        'Name one item, or check the list with a predicate.',
    );
  }
  return lookUpThroughGetters(place, { ...parsed, steps, suffix: formatPath(steps, '') });
}

function hiddenMember(holder: unknown, step: unknown): unknown {
  if (types.isMap(holder)) {
    // A path does not say whether 7 is a number or a text.
    const key = [step, String(step), Number(step)].find((one) => holder.has(one));
    if (key !== undefined) return holder.get(key);
  }
  return typeof step === 'string' && isObject(holder) && !(step in {}) ? holder[step] : undefined;
}
