import {
  andThen,
  joinAlternatives,
  type MatcherContext,
  type MaybePromise,
  type Verdict,
} from '../../../core/index.js';
import { describeOutcome, describeResult } from '../reply/describe.js';
import type { Exchange } from '../reply/exchange.js';
import { kindOf, type ResultKind } from '../reply/kinds.js';
import type { Fields } from '../reply/messages.js';
import { outcomeOf, type Outcome } from '../reply/outcome.js';
import { aboutExchange, refusal } from '../reply/redact.js';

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
    const { pass, explain } = judge(exchange);
    return { pass, explain: () => aboutExchange(exchange, explain()) };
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

    // A tool that ran and failed did return a result. After anything else, "not" is unknown.
    if (isNot && (outcome.type !== 'toolError' || outcome.isUnknownTool)) {
      const { received, details } = describeOutcome(outcome, exchange);
      const cause = `The request did not succeed, so .not would prove nothing.\nReceived: ${received}`;
      throw refusal(exchange, cause, ...details);
    }
    return {
      pass: false,
      explain: () => ({ expected: expected(), ...describeOutcome(outcome, exchange) }),
    };
  });
}

export function checkKind(
  outcome: Outcome,
  kinds: readonly ResultKind[],
  exchange: Exchange,
): void {
  let received: string;
  if (outcome.type === 'success') {
    if (kinds.some((kind) => kind === kindOf(outcome.result))) return;
    received = describeResult(outcome.result);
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
