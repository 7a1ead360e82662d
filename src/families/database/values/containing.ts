import { isAsymmetric, sampleOf } from '../../../core/index.js';

// The values inside `expect.arrayContaining` and `expect.objectContaining` stand for cells too, and
// the runner would compare them without our rules.

/** As in `StringNotContaining`, for the matchers that the runners have built in. */
export function nameOf(pattern: unknown): string {
  return isAsymmetric(pattern) ? String((pattern as { toString?(): string }).toString?.()) : '';
}

/** What such a matcher was given, also with `not`. */
export function containedIn(pattern: unknown, type: 'Array' | 'Object'): unknown {
  const isContaining = nameOf(pattern).replace('Not', '') === `${type}Containing`;
  return isContaining ? sampleOf(pattern) : undefined;
}
