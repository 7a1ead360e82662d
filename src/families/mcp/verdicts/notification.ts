import {
  checkName,
  checkValue,
  compareValues,
  didYouMean,
  isPlainObject,
  listing,
  plural,
  show,
  type BlindSpot,
  type Explanation,
  type MatcherContext,
  type MatchesValue,
  type MaybePromise,
  type Value,
  type Verdict,
} from '../../../core/index.js';
import { findOffender, hasInverse } from '../compare/inverse.js';
import { misspelling, spellingsOf } from '../compare/methods.js';
import { notificationsOf } from '../reply/exchange.js';
import { fieldAt, type Call } from '../reply/messages.js';
import { readExchange } from '../reply/read.js';
import { refusal } from '../reply/redact.js';
import { judgeExchange } from './exchange.js';

const BOOKKEEPING = ['progressToken', '_meta'];
const ALWAYS_SENT = new Map([
  ['notifications/message', ['level', 'data']],
  ['notifications/progress', ['progress']],
  ['notifications/resources/updated', ['uri']],
]);
const CANNOT_TELL =
  'The subject is a reply alone, which does not tell what was sent beside it.\n' +
  'Pass the HTTP response, a reply from mcpClient, or what a notification handler collected.';

export function judgeNotification(
  { argumentCount, isNot, matchesValue }: MatcherContext,
  subject: unknown,
  method: string,
  params: Value | undefined,
): MaybePromise<Verdict> {
  checkName(method, 'The method');
  if (argumentCount > 1) checkValue(params, 'The params');
  const spellings = spellingsOf(method);
  const isNamed = (call: Call): boolean => call.id === undefined && spellings.includes(call.method);
  const fitsWith = (call: Call, expected: Value | undefined): boolean =>
    isNamed(call) && (expected === undefined || matchesValue(comparable(call, expected), expected));
  const fits = (call: Call): boolean => fitsWith(call, params);
  // An inverse matcher holds for all of them, so no match can end the wait.
  const isAboutAll = hasInverse(params);

  return judgeExchange(readExchange(subject, isAboutAll ? undefined : fits), (exchange) => {
    if (!exchange.calls) throw refusal(exchange, exchange.fault ?? CANNOT_TELL);
    const all = notificationsOf(exchange);
    const offender = findOffender(all, params, fitsWith);
    const match = offender ? undefined : all.find(fits);
    const unheard = (exchange.unheard ?? []).filter(
      ({ hides }) => !hides || spellings.some((spelling) => hides.test(spelling)),
    );
    return {
      pass: match !== undefined,
      restsOnAbsence: match ? isAboutAll : !offender,
      blindSpots: () => [
        isNot && !all.some(isNamed) && misspelling(method),
        partOfParams(all.filter(isNamed), params, matchesValue),
        ...unheard,
      ],
      explain() {
        const wanted = `notification ${show(method)}${params === undefined ? '' : ` with ${show(params)}`}`;
        if (match) return { expectedNot: `no ${wanted}`, received: describe(match) };
        return {
          expected: `a ${wanted}`,
          ...explainMiss(
            method,
            params,
            all,
            offender ? [offender] : all.filter(isNamed),
            matchesValue,
          ),
        };
      },
    };
  });
}

/** `{ level: 'error' }` equals no log, as every log has `data`. */
function partOfParams(
  named: Call[],
  expected: unknown,
  matches: MatchesValue,
): BlindSpot | undefined {
  if (!isPlainObject(expected)) return undefined;
  const holdsPart = ({ params }: Call): boolean =>
    Object.entries(expected).every(([key, part]) => matches(fieldAt(params, key), part));
  const isNeverWhole = (call: Call): boolean =>
    (ALWAYS_SENT.get(call.method) ?? []).some(
      (key) => !(key in expected) && fieldAt(call.params, key) !== undefined,
    );
  const near = named.find((call) => isNeverWhole(call) && holdsPart(call));
  return (
    near && {
      unseen: `The params are compared as a whole, and these have more: ${show(near.params)}`,
      remedy: 'To ask about a part of them, use expect.objectContaining.',
    }
  );
}

/** The params without what only ties them to a request, unless the test asks about that. */
function comparable({ params = {} }: Call, expected: unknown): unknown {
  if (!isPlainObject(params) || !isPlainObject(expected)) return params;
  const counts = (key: string): boolean => !BOOKKEEPING.includes(key) || key in expected;
  return Object.fromEntries(Object.entries(params).filter(([key]) => counts(key)));
}

function explainMiss(
  method: string,
  params: Value | undefined,
  all: Call[],
  named: Call[],
  matches: MatchesValue,
): Explanation {
  const [only] = named;
  if (only && named.length === 1) {
    return { expected: undefined, ...compareValues(params, comparable(only, params), matches) };
  }
  if (all.length === 0) return { received: 'no notifications' };
  const methods = all.map((call) => call.method);
  return {
    received: plural(all.length, 'other notification'),
    details: [didYouMean(method, methods), listing('Notifications:', only ? named : all, describe)],
  };
}

function describe({ method, params }: Call): string {
  return params === undefined ? method : `${method} ${show(params)}`;
}
