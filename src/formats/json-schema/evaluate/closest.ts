import { isPlainObject, show } from '../../../core/index.js';
import { splitPointer } from '../../json/index.js';
import type { SchemaNode } from '../model/index.js';
import type { Mismatch } from './mismatch.js';
import type { Outcome } from './outcome.js';
import type { Visit } from './visit.js';

export interface Branch {
  index: number;
  node: SchemaNode;
  outcome: Outcome;
}

const WRONG_TAG = 1;
const WRONG_TYPE = 2;

/** Reports the faults of the one branch that the value was most likely meant for. */
export function reportClosest({ outcome }: Visit, keyword: string, branches: Branch[]): void {
  const common = commonMismatch(branches);
  if (common) {
    outcome.failToMatch(common);
    // Which members belong is unknown until this is mended, so none is reported as unevaluated.
    outcome.markEvaluated('all');
    return;
  }

  const [closest, runnerUp] = branches.toSorted(byCloseness) as [Branch, Branch?];
  // "An object or null" leaves no doubt about which was meant.
  const isObvious = !runnerUp || distance(runnerUp.outcome) === WRONG_TYPE;
  const note = (): string => `closest of ${branches.length} in ${keyword}: ${branchName(closest)}`;
  outcome.merge(closest.outcome, isObvious ? undefined : note);
}

/** Where every branch wants something else in the same place, all that they allow is one fault. */
function commonMismatch(branches: Branch[]): Mismatch | undefined {
  const mismatches = branches.flatMap(({ outcome }) => outcome.mismatch ?? []);
  const [first] = mismatches;
  if (!first || mismatches.length < Math.max(branches.length, 2)) return undefined;
  if (mismatches.some(({ key }) => key !== first.key)) return undefined;
  return {
    ...first,
    types: mismatches.flatMap(({ types }) => types),
    values: mismatches.flatMap(({ values }) => values),
  };
}

function distance({ mismatch }: Outcome): number {
  if (!mismatch) return 0;
  return mismatch.key === undefined ? WRONG_TYPE : WRONG_TAG;
}

function byCloseness({ outcome: a }: Branch, { outcome: b }: Branch): number {
  return distance(a) - distance(b) || b.likeness - a.likeness || a.faultCount - b.faultCount;
}

/** Its title, the last part of its `$ref`, or else its position. */
export function branchName({ node: { raw, keywords }, index }: Branch): string {
  if (isPlainObject(raw) && typeof raw.title === 'string') return show(raw.title, 40);
  const name = keywords.$ref && (splitPointer(keywords.$ref).at(-1) ?? keywords.$ref);
  return name ? show(name, 40) : `branch ${index + 1}`;
}
