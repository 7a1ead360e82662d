import { checkThat } from '../../../core/index.js';

/** The last revision with a handshake, and the first without one. */
export const HANDSHAKE_REVISION = '2025-11-25';
export const STATELESS_REVISION = '2026-07-28';

export const CLIENT_INFO = { name: 'expect-assertive', version: '1' };

export function isStateless(revision: string): boolean {
  return revision >= STATELESS_REVISION;
}

/** Any date will do, so that a test can offer a revision that the server does not know. */
export const checkRevision = checkThat(
  `the date of a revision, such as "${STATELESS_REVISION}"`,
  (value) => typeof value === 'string' && /^\d{4}-\d\d-\d\d$/.test(value),
);
