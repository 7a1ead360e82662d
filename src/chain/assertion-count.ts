import { countAssertions, sharedState } from '../core/index.js';

const links = sharedState('links', () => ({ applied: 0 }));

export function countLink(): void {
  links.applied++;
}

/** Returns a function that tells whether a link, or a plain `expect`, has run since this call. */
export function watchAssertions(): () => boolean {
  // The runner's count alone will not do: a concurrent test can set it back to zero.
  const counts = (): string => `${links.applied} ${countAssertions()}`;
  const before = counts();
  return () => counts() !== before;
}
