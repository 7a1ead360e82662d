import {
  checkBoolean,
  checkSpec,
  checkText,
  checkThat,
  isAsymmetric,
  isDate,
  matchesText,
  show,
  type AsymmetricMatcher,
  type MatchesValue,
  type Text,
} from '../../core/index.js';
import { normalDomain, type Cookie } from '../../formats/cookie/index.js';

/** What a cookie must be like. Attributes that are left out can be anything. */
export interface CookieSpec {
  /** Compared with the decoded value. */
  value?: Text;
  httpOnly?: boolean;
  secure?: boolean;
  partitioned?: boolean;
  /** `'Strict'`, `'Lax'` or `'None'`, in any case. */
  sameSite?: Text;
  path?: Text;
  /** Case and a leading dot do not count. */
  domain?: Text;
  /** In seconds. */
  maxAge?: number | AsymmetricMatcher | ((seconds: number) => boolean);
  /** Compared to the second. */
  expires?: Date | AsymmetricMatcher | ((expires: Date) => boolean);
}

const isPattern = (value: unknown): boolean => isAsymmetric(value) || typeof value === 'function';

export function checkCookieSpec(spec: CookieSpec): void {
  checkSpec(spec, {
    value: checkText,
    httpOnly: checkBoolean,
    secure: checkBoolean,
    partitioned: checkBoolean,
    sameSite: (value, what) => {
      const check = checkThat('"Strict", "Lax" or "None"', () =>
        /^(?:strict|lax|none)$/i.test(String(value)),
      );
      (typeof value === 'string' ? check : checkText)(value, what);
    },
    path: checkText,
    domain: checkText,
    maxAge: checkThat(
      'a number of seconds',
      (value) => Number.isInteger(value) || isPattern(value),
    ),
    expires: checkThat(
      'a Date',
      (value) => (isDate(value) && !Number.isNaN(value.getTime())) || isPattern(value),
    ),
  });
}

/** One line for each attribute that does not fit. The value shows only when it is asked about. */
export function cookieDifferences(
  cookie: Cookie,
  spec: CookieSpec,
  matches: MatchesValue,
): string[] {
  return (Object.keys(spec) as (keyof CookieSpec)[])
    .filter((key) => !fits(key, cookie[key], spec[key], matches))
    .map((key) => {
      const received = cookie[key] === undefined ? 'is not set' : `is ${show(cookie[key])}`;
      return `${key} should be ${show(spec[key])}, but ${received}`;
    });
}

function fits(
  key: keyof CookieSpec,
  received: unknown,
  expected: unknown,
  matches: MatchesValue,
): boolean {
  if (typeof expected === 'boolean') return Boolean(received) === expected;
  if (received === undefined) return false;
  if (isDate(received) && isDate(expected)) {
    return received.getTime() === Math.floor(expected.getTime() / 1000) * 1000;
  }
  if (typeof received !== 'string') return matches(received, expected);
  if (typeof expected !== 'string') return matchesText(received, expected as Text);
  if (key === 'domain') return normalDomain(received) === normalDomain(expected);
  return key === 'sameSite'
    ? received.toLowerCase() === expected.toLowerCase()
    : received === expected;
}
