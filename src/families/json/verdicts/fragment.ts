import {
  didYouMean,
  diffValues,
  isPlainObject,
  joinAlternatives,
  mustBe,
  show,
  type Explanation,
  type MatcherContext,
  type MaybePromise,
  type Verdict,
} from '../../../core/index.js';
import {
  describePlace,
  expectedFragment,
  jsonEquality,
  type Matches,
  type Place,
} from '../../../formats/json/index.js';
import { whereInJson, withJson, type JsonSubject } from '../../../http/json-subject/index.js';
import { forEachObject, holds, likeness, trimTo } from '../compare/fragment.js';

type Fragment = Record<string, unknown>;

export function judgeJsonFragment(
  { matchesValue }: MatcherContext,
  subject: unknown,
  given: unknown,
): MaybePromise<Verdict> {
  const fragment = given === undefined ? given : expectedFragment(given);
  if (!isPlainObject(fragment) || Object.keys(fragment).length === 0) {
    throw mustBe('The fragment', 'an object with at least one key', given);
  }
  return withJson(subject, (json) => {
    const matches = jsonEquality(matchesValue, json.isRounded);
    const holder = findHolder(json, fragment, matches);
    return {
      pass: holder !== undefined,
      explain() {
        if (!holder) return explainMiss(json, fragment, matches);
        return {
          where: whereInJson(json, holder.path),
          expectedNot: `no object with ${show(fragment)}`,
          received: show(holder.value),
        };
      },
    };
  });
}

function findHolder(json: Place, fragment: Fragment, matches: Matches): Place | undefined {
  let holder: Place | undefined;
  forEachObject(json, (object, locate) => {
    if (holds(object, fragment, matches)) holder = locate();
    return holder !== undefined;
  });
  return holder;
}

function findClosest(json: Place, fragment: Fragment, matches: Matches): Place | undefined {
  let closest: Place | undefined;
  let best = 0;
  forEachObject(json, (object, locate) => {
    const score = likeness(object, fragment, matches);
    if (score > best) [closest, best] = [locate(), score];
  });
  return closest;
}

function explainMiss(json: JsonSubject, fragment: Fragment, matches: Matches): Explanation {
  const keys = Object.keys(fragment);
  const miss = { where: whereInJson(json), expected: `an object with ${show(fragment)}` };
  const closest = findClosest(json, fragment, matches);
  if (!closest) {
    return {
      ...miss,
      received: `no object with the key ${joinAlternatives(keys.map((key) => show(key)))}`,
      details: [suggestKey(json, keys), show(json.value, 200)],
    };
  }

  const lacksKey = keys.some((key) => !Object.hasOwn(closest.value as object, key));
  return {
    ...miss,
    received: `none; the closest is ${closest.path === '$' ? 'the top level' : closest.path}`,
    details: [
      diffValues(fragment, trimTo(closest.value, fragment), matches),
      lacksKey && describePlace(closest),
    ],
  };
}

function suggestKey(json: Place, wanted: string[]): string | undefined {
  const known = new Set<string>();
  forEachObject(json, (object) => {
    for (const key of Object.keys(object)) known.add(key);
  });
  const [first = ''] = wanted;
  return didYouMean(first, known);
}
