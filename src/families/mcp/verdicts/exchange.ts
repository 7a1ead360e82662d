import {
  andThen,
  joinAlternatives,
  withBlindSpots,
  type BlindSpot,
  type Explanation,
  type MatcherContext,
  type MaybePromise,
  type Verdict,
} from '../../../core/index.js';
import { describeOutcome, describeResult, listFaults } from '../reply/describe.js';
import type { Exchange } from '../reply/exchange.js';
import { isResultKind, kindOf, methodOf, type ResultKind } from '../reply/kinds.js';
import type { Fields } from '../reply/messages.js';
import { outcomeOf, type Outcome } from '../reply/outcome.js';
import { aboutExchange, refusal } from '../reply/redact.js';
import type { Fault } from '../shape/rules.js';

/** A question about a successful result of some kind. */
export interface Question {
  kinds: readonly ResultKind[];
  /** Follows "Expected:" when the request did not succeed. */
  expected: () => string;
  judge: (result: Fields, exchange: Exchange) => Verdict;
}

export function judgeExchange(
  reading: MaybePromise<Exchange>,
  judge: (exchange: Exchange) => Verdict,
): MaybePromise<Verdict> {
  return andThen(reading, (exchange) => {
    const verdict = judge(exchange);
    return { ...verdict, explain: () => aboutExchange(exchange, verdict.explain()) };
  });
}

export function judgeResult(
  { isNot }: MatcherContext,
  reading: MaybePromise<Exchange>,
  { kinds, expected, judge }: Question,
): MaybePromise<Verdict> {
  return judgeExchange(reading, (exchange) => {
    const outcome = outcomeOf(exchange);
    checkKind(outcome, kinds, exchange);
    if (outcome.type === 'success') return judge(outcome.result, exchange);

    const failure = (): Explanation => ({
      expected: expected(),
      ...describeOutcome(outcome, exchange),
    });

    // What can be read of a malformed result is judged, to refuse a question that does not fit it.
    if (
      outcome.type === 'malformed' &&
      kindOf(outcome.result) === methodOf(outcome.result, exchange.method)
    ) {
      const verdict = judge(outcome.result, exchange);
      if (isNot) {
        return withBlindSpots({ ...verdict, restsOnAbsence: !verdict.pass }, () => [
          malformedParts(outcome.faults),
        ]);
      }
    }

    // A tool that ran and failed did return a result. After anything else, "not" is unknown.
    if (isNot && (outcome.type !== 'toolError' || outcome.isUnknownTool)) {
      const { received, details } = describeOutcome(outcome, exchange);
      const cause = `The request did not succeed, so .not would prove nothing.\nReceived: ${received}`;
      throw refusal(exchange, cause, ...details);
    }
    return { pass: false, explain: failure };
  });
}

export function malformedParts(faults: readonly Fault[]): BlindSpot | undefined {
  if (faults.every(({ isNullForAbsent }) => isNullForAbsent)) return undefined;
  return {
    unseen: `The official clients reject this result. ${listFaults(faults)}`,
    remedy: 'Fix the server first.',
  };
}

export function checkKind(
  outcome: Outcome,
  kinds: readonly ResultKind[],
  exchange: Exchange,
): void {
  let received: string;
  if (outcome.type === 'success' || outcome.type === 'malformed') {
    const method = methodOf(outcome.result, exchange.method);
    // A method of the server's own can give a result of any kind.
    const actual = isResultKind(method) ? method : kindOf(outcome.result);
    if (kinds.some((kind) => kind === actual)) return;
    received =
      outcome.type === 'success'
        ? describeResult(outcome.result)
        : `a malformed result${actual ? ` of ${actual}` : ''}`;
  } else if (outcome.type === 'toolError' || outcome.type === 'wrongOutput') {
    if (kinds.includes('tools/call')) return;
    received = 'a tools/call result';
  } else {
    return;
  }
  throw refusal(
    exchange,
    `The subject must be the reply to ${joinAlternatives(kinds)}, but it is ${received}.`,
  );
}
