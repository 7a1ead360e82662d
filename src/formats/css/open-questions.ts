import { UsageError } from '../../core/index.js';

/** Something that only a browser can tell, such as whether it keeps a declaration. */
export interface OpenQuestion {
  /** The same text for the same open question. */
  about: string;
  /** Why a question that hangs on it is refused. */
  reason: string;
}

export type Assume = (question: OpenQuestion) => boolean;

const MOST_CASES = 64;

/**
 * Asks once for each way in which the open questions that come up could be settled. If the answer is always
 * the same they do not matter; otherwise the question is refused.
 */
export function inEveryCase<Answer extends { pass: boolean }>(
  ask: (assume: Assume) => Answer,
): Answer {
  const cases: Case[] = [{ settled: new Map() }];
  const tryCase = ({ settled }: Case): Answer =>
    ask((question) => {
      if (!settled.has(question.about)) {
        cases.push({ settled: new Map(settled).set(question.about, true), turnedOn: question });
        settled.set(question.about, false);
      }
      return settled.get(question.about) === true;
    });

  const answer = tryCase(cases[0] as Case);
  for (const [index, one] of cases.entries()) {
    if (!one.turnedOn) continue;
    if (index > MOST_CASES || tryCase(one).pass !== answer.pass) {
      throw new UsageError(one.turnedOn.reason);
    }
  }
  return answer;
}

interface Case {
  settled: Map<string, boolean>;
  /** The question that sets it apart from an earlier case. */
  turnedOn?: OpenQuestion;
}
