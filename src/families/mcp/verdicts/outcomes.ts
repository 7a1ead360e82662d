import type {
  BlindSpot,
  Explanation,
  MatcherContext,
  MaybePromise,
  Text,
  Verdict,
} from '../../../core/index.js';
import {
  checkErrorKind,
  checkMessage,
  hasMessage,
  nameError,
  withMessage,
} from '../compare/expected-error.js';
import { describeOutcome, listAsks } from '../reply/describe.js';
import { codeOf, kindsOf, type McpErrorKind } from '../reply/errors.js';
import { isInputRequest, type Exchange } from '../reply/exchange.js';
import { outcomeOf, type Outcome } from '../reply/outcome.js';
import { readExchange } from '../reply/read.js';
import { checkKind, judgeExchange, malformedParts } from './exchange.js';

const LACKS_CAPABILITY =
  /client (?:does not support|did not declare).{0,40}(?:elicit|sampling|roots|capability)/i;
const UNDECLARED: BlindSpot = {
  unseen: 'The server could not ask for input, as the client has not declared that it gives any.',
  remedy: 'Declare it, as in mcpClient(app, { capabilities: { elicitation: { form: {} } } }).',
};

export function judgeSuccess(subject: unknown): MaybePromise<Verdict> {
  return judgeExchange(readExchange(subject), (exchange) => {
    const outcome = outcomeOf(exchange);
    return {
      pass: outcome.type === 'success',
      explain: () => explain('a successful result', outcome, exchange),
    };
  });
}

export function judgeToolError(
  { argumentCount, isNot }: MatcherContext,
  subject: unknown,
  message: Text | undefined,
): MaybePromise<Verdict> {
  if (argumentCount > 0) checkMessage(message);
  return judgeExchange(readExchange(subject), (exchange) => {
    const outcome = outcomeOf(exchange);
    checkKind(outcome, ['tools/call'], exchange);
    const isToolError = outcome.type === 'toolError' && !outcome.isUnknownTool;
    const advice =
      (outcome.type === 'error' && 'That is a protocol error: use toBeMcpError.') ||
      (outcome.type === 'toolError' &&
        outcome.isUnknownTool &&
        "No tool ran: the name is misspelt, or the tool is disabled. If that is what you test,\nuse toBeMcpError('unknownTool').");
    const mayBeOne = isNot && outcome.type === 'malformed' && Boolean(outcome.result.isError);
    return {
      pass: isToolError && hasMessage(outcome.text, message),
      blindSpots: () => [mayBeOne && malformedParts(outcome.faults)],
      explain: () => explain(`a tool error${withMessage(message)}`, outcome, exchange, advice),
    };
  });
}

export function judgeError(
  { argumentCount }: MatcherContext,
  subject: unknown,
  kind: McpErrorKind | number | undefined,
  message: Text | undefined,
): MaybePromise<Verdict> {
  // `undefined` for the kind is the way to ask for a message alone.
  if (argumentCount === 1 || kind !== undefined) checkErrorKind(kind);
  if (argumentCount > 1) checkMessage(message);

  function fits(outcome: Outcome, { tool }: Exchange): boolean {
    if (outcome.type === 'toolError') {
      const isAsked = kind === undefined || kind === 'unknownTool';
      return outcome.isUnknownTool && isAsked && hasMessage(outcome.text, message);
    }
    if (outcome.type !== 'error') return false;
    const { error } = outcome;
    const isAsked = kind === undefined || [error.code, ...kindsOf(error, tool)].includes(kind);
    return isAsked && hasMessage(error.message, message);
  }

  return judgeExchange(readExchange(subject), (exchange) => {
    const outcome = outcomeOf(exchange);
    const advice =
      outcome.type === 'toolError' &&
      (outcome.isUnknownTool
        ? 'That is how some SDKs report the kind "unknownTool".'
        : 'That is a result, not a protocol error: use toBeMcpToolError.');
    return {
      pass: fits(outcome, exchange),
      explain: () =>
        explain(`${nameError(kind)}${withMessage(message)}`, outcome, exchange, advice),
    };
  });
}

export function judgeInputRequired(subject: unknown): MaybePromise<Verdict> {
  const expected = 'a request for input';
  // The server will not reply until it has its answer, so reading stops at the request.
  return judgeExchange(readExchange(subject, isInputRequest), (exchange) => {
    const asks = (exchange.calls ?? []).filter(isInputRequest);
    const outcome = asks.length > 0 && !exchange.reply ? undefined : outcomeOf(exchange);
    if (!outcome || (asks.length > 0 && outcome.type !== 'success')) {
      return {
        pass: true,
        explain: () => ({ expected, received: expected, details: [listAsks(asks)] }),
      };
    }
    const wantsVisit =
      outcome.type === 'error' && outcome.error.code === codeOf('urlElicitationRequired');
    return {
      pass: outcome.type === 'inputRequired' || wantsVisit,
      blindSpots: () => [couldNotAsk(outcome) && UNDECLARED],
      explain: () => explain(expected, outcome, exchange),
    };
  });
}

function couldNotAsk(outcome: Outcome): boolean {
  if (outcome.type === 'toolError') return LACKS_CAPABILITY.test(outcome.text);
  if (outcome.type !== 'error') return false;
  const { code, message } = outcome.error;
  return code === codeOf('missingRequiredClientCapability') || LACKS_CAPABILITY.test(message);
}

function explain(
  expected: string,
  outcome: Outcome,
  exchange: Exchange,
  advice?: string | false,
): Explanation {
  const { received, details } = describeOutcome(outcome, exchange);
  return { expected, received, details: [...details, advice] };
}
