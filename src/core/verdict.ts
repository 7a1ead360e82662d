import { isArray, isPlainObject } from './kinds.js';
import { withDetails, type Explanation } from './message/explanation.js';
import { isChain } from './subjects.js';
import { isInverse } from './text.js';
import { SubjectError } from './usage-error.js';

// A question has three answers: yes, no, and cannot tell. Readers record what they did not see, and
// this file alone decides what comes of it.

/** A place where the reader did not look, and where what is asked about may be. */
export interface BlindSpot {
  /** A whole sentence, such as "The client followed a redirect, and kept nothing of it." */
  unseen: string;
  /** How to make it seen. It must work when it is followed, and must not hide the fault. */
  remedy: string;
}

/** Gets the matcher's arguments, so that it names only what could hide the very thing asked for. */
export type FindBlindSpots = (
  args: readonly unknown[],
) => readonly (BlindSpot | undefined | false)[];

export interface Verdict {
  /** The answer without `.not`, on what was seen. */
  pass: boolean;
  /** Called only when the assertion fails, or is refused. */
  explain: () => Explanation;
  /** Called only when the answer rests on absence. */
  blindSpots?: FindBlindSpots;
  /**
   * Whether finding more could overturn the answer. By default a no rests on absence and a yes does
   * not; with "at most two" or "no errors" it is the other way round.
   */
  restsOnAbsence?: boolean;
  /** Why `.not` would prove nothing about this subject, whatever the answer is. */
  cannotNegate?: BlindSpot;
}

const ONLY_ON_WHAT_WAS_SEEN = 'This would pass, but not everything was seen.';

/** For a reader to add its own blind spots to those of a verdict. */
export function withBlindSpots(verdict: Verdict, find: FindBlindSpots): Verdict {
  const { blindSpots } = verdict;
  return { ...verdict, blindSpots: (args) => [...(blindSpots?.(args) ?? []), ...find(args)] };
}

export function describeBlindSpot({ unseen, remedy }: BlindSpot): string {
  return `${unseen}\n${remedy}`;
}

/**
 * An assertion that would pass only because of a blind spot is refused. One that fails anyway stays
 * a failure, and names the blind spot.
 */
export function settle(verdict: Verdict, isNot: boolean, args: readonly unknown[]): Verdict {
  const { pass, explain, blindSpots, restsOnAbsence = !pass, cannotNegate } = verdict;
  if (isNot && cannotNegate) throw refusal(verdict, [describeBlindSpot(cannotNegate)]);
  if (!blindSpots || !(restsOnAbsence || (pass && holdsInverse(args)))) return verdict;

  const describeAll = (): string[] =>
    blindSpots(args).flatMap((spot) => (spot ? describeBlindSpot(spot) : []));
  if (pass === isNot) {
    return { pass, explain: () => withDetails(explain(), describeAll()) };
  }
  const unseen = describeAll();
  if (unseen.length > 0) throw refusal(verdict, [ONLY_ON_WHAT_WAS_SEEN, ...new Set(unseen)]);
  return verdict;
}

/** With `expect.not.stringContaining(…)` among the arguments, a yes rests on absence too. */
function holdsInverse(args: readonly unknown[]): boolean {
  const partsOf = (value: unknown): unknown[] =>
    (isArray(value) || isPlainObject(value)) && !isChain(value) ? Object.values(value) : [value];
  return args.flatMap(partsOf).flatMap(partsOf).some(isInverse);
}

function refusal(verdict: Verdict, paragraphs: string[]): SubjectError {
  return new SubjectError([whereOf(verdict), ...paragraphs].filter(Boolean).join('\n\n'));
}

function whereOf({ explain }: Verdict): string | undefined {
  try {
    return [explain().where].flat().filter(Boolean).join('\n');
  } catch {
    // An explanation may count on there being a failure to explain.
    return undefined;
  }
}
