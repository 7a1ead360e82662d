import { configure } from 'expect-assertive';
import { onTestFinished } from 'vitest';

/** Changes settings for the running test only. */
export function configureForTest(changes) {
  const previous = configure(changes);
  onTestFinished(() => void configure(previous));
}
