import {
  checkName,
  checkValue,
  compareValues,
  didYouMean,
  isPlainObject,
  listing,
  plural,
  show,
  type Explanation,
  type MatcherContext,
  type MatchesValue,
  type MaybePromise,
  type Value,
  type Verdict,
} from '../../../core/index.js';
import { notificationsOf } from '../reply/exchange.js';
import type { Call } from '../reply/messages.js';
import { readExchange } from '../reply/read.js';
import { refusal } from '../reply/redact.js';
import { judgeExchange } from './exchange.js';

const PREFIX = 'notifications/';
const BOOKKEEPING = ['progressToken', '_meta'];
const CANNOT_TELL =
  'The subject is a reply alone, which does not tell what was sent beside it.\n' +
  'Pass the HTTP response, a reply from mcpClient, or what a notification handler collected.';

export function judgeNotification(
  { argumentCount, matchesValue }: MatcherContext,
  subject: unknown,
  method: string,
  params: Value | undefined,
): MaybePromise<Verdict> {
  checkName(method, 'The method');
  if (argumentCount > 1) checkValue(params, 'The params');
  const isNamed = (call: Call): boolean =>
    call.id === undefined && [method, `${PREFIX}${method}`].includes(call.method);
  const fits = (call: Call): boolean =>
    isNamed(call) && (params === undefined || matchesValue(comparable(call, params), params));

  return judgeExchange(readExchange(subject, fits), (exchange) => {
    if (!exchange.calls) throw refusal(exchange, exchange.fault ?? CANNOT_TELL);
    const all = notificationsOf(exchange);
    const match = all.find(fits);
    return {
      pass: match !== undefined,
      explain() {
        const wanted = `notification ${show(method)}${params === undefined ? '' : ` with ${show(params)}`}`;
        if (match) return { expectedNot: `no ${wanted}`, received: describe(match) };
        return {
          expected: `a ${wanted}`,
          ...explainMiss(method, params, all, all.filter(isNamed), matchesValue),
        };
      },
    };
  });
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
