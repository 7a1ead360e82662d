import { forEachInOrder } from '../../chain/index.js';
import {
  andThen,
  callSite,
  checkName,
  checkOptions,
  isChain,
  isThenable,
  locate,
  show,
  unwrapChain,
  UsageError,
  type MaybePromise,
} from '../../core/index.js';
import { runCheck } from './check.js';
import {
  checkMessage,
  readItems,
  translate,
  type ChecklistItem,
  type GradeOptions,
  type Step,
} from './items.js';

export const MARKS = { passed: '✓', failed: '✗', skipped: '○' };

const MATCHER_HINT = /^expect(?:That)?\(received\)/;
const STATES_EXPECTATION = /^(?:- )?Expected\b/;

export interface GradedItem {
  message: string;
  status: 'passed' | 'failed' | 'skipped';
  /** Why it failed, as plain text. */
  detail?: string;
}

export interface Grade {
  /** Every item passed. */
  passed: boolean;
  /** In the order of the list, with follow-ups right after their item. */
  items: GradedItem[];
  /** The option `success` in the chosen language, when every item passed. */
  success?: string;
}

export interface GradedStep {
  item: GradedItem;
  depth: number;
}

/**
 * Evaluates every item of a checklist. A failed assertion is graded; a mistake in a check is thrown.
 *
 * @example
 * const { passed, items } = await grade(page, [
 *   { message: 'The page has a title', check: (page) => page.toContainElement('title') },
 * ]);
 */
export async function grade<Subject>(
  subject: Subject,
  items: readonly ChecklistItem<Subject>[],
  options?: GradeOptions,
): Promise<Grade> {
  const site = callSite(grade);
  try {
    if (isThenable(subject) && !isChain(subject)) {
      throw new UsageError('The subject is a promise. Await it first.');
    }
    checkOptions(options, { language: checkName, success: checkMessage });
    const { language, success } = options ?? {};
    const steps = await andThen(unwrapChain(subject), (plain) =>
      gradeItems(plain, items, language),
    );
    const graded = steps.map(({ item }) => item);
    const passed = graded.every(({ status }) => status === 'passed');
    const praise = passed && success !== undefined && { success: translate(success, language) };
    return { passed, items: graded, ...praise };
  } catch (error) {
    throw locate(error, site);
  }
}

/** Synchronous until a check has to wait. */
export function gradeItems(
  subject: unknown,
  items: unknown,
  language: string | undefined,
): MaybePromise<GradedStep[]> {
  const graded: GradedStep[] = [];
  // Steps at this depth or below it are skipped: the follow-ups of a failure, or all that is left.
  let skipFrom = Infinity;

  const gradeStep = ({ message, check, crucial, depth }: Step): MaybePromise<void> => {
    const note = (result: Omit<GradedItem, 'message'>): void => {
      graded.push({ item: { message, ...result }, depth });
    };
    if (depth >= skipFrom) return note({ status: 'skipped' });

    skipFrom = Infinity;
    return andThen(runCheck(subject, check, `The check for ${show(message)}`), (outcome) => {
      if (outcome.passed) return note({ status: 'passed' });
      skipFrom = crucial ? 0 : depth + 1;
      return note({ status: 'failed', detail: outcome.detail });
    });
  };
  return andThen(forEachInOrder(readItems(items, language), gradeStep), () => graded);
}

/** A failure's message in as few lines as say the same, since a list has few to give it. */
export function compact(detail: string): string {
  const lines = detail.split('\n').filter((line) => line.trim() !== '');
  const hasSpareHint =
    MATCHER_HINT.test(detail) && lines.some((line) => STATES_EXPECTATION.test(line));
  const kept = hasSpareHint ? lines.slice(1) : lines;
  return kept.join('\n').replace('- Expected\n+ Received', '- Expected, + Received');
}
