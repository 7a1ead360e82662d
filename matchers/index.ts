import { matchers as cookies, type CookieMatchers } from './cookies.js';
import { matchers as headers, type HeaderMatchers } from './headers.js';
import { matchers as status, type StatusMatchers } from './status/index.js';

/**
 * The signature of every matcher. `R` is what one returns when it may or may not have to wait, and
 * `Waiting` what one returns when it always does.
 */
// eslint-disable-next-line @typescript-eslint/no-unused-vars
export interface AssertiveMatchers<R = unknown, Waiting = Promise<void>>
  extends StatusMatchers<R>, HeaderMatchers<R>, CookieMatchers<R> {}

export const matchers = {
  ...status,
  ...headers,
  ...cookies,
};
