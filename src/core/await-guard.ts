import { locate, type CallSite } from './call-site.js';
import { connection } from './connect.js';
import { plural } from './message/words.js';
import { sharedState } from './shared-state.js';
import { UsageError } from './usage-error.js';

/** An assertion that had to wait, followed until it has both ended and been awaited. */
export interface Wait {
  /** How the message names it, such as `expect(…).toHaveJsonPath(…)`. */
  call: string;
  site: CallSite;
  test: string | undefined;
  awaited: boolean;
  settled: boolean;
}

const waits = sharedState('waits', () => new Set<Wait>());

export interface Guard {
  markAwaited(): void;
  /** Its outcome no longer matters. */
  dismiss(): void;
}

export function guardWait(
  work: Promise<unknown>,
  origin: Pick<Wait, 'call' | 'site' | 'test'>,
): Guard {
  const wait: Wait = { ...origin, awaited: false, settled: false };
  const note = (change: Partial<Wait>): void => {
    Object.assign(wait, change);
    if (wait.awaited && wait.settled) waits.delete(wait);
  };

  if (isGuarded()) {
    waits.add(wait);
    const settle = (): void => note({ settled: true });
    work.then(settle, settle);
  }
  return { markAwaited: () => note({ awaited: true }), dismiss: () => waits.delete(wait) };
}

/** Without the setup's hooks nobody reports, so a rejection must stay an unhandled one. */
export function isGuarded(): boolean {
  return connection.expect !== undefined;
}

export function reportForgottenAwaits(isForgotten: (wait: Wait) => boolean): void {
  const forgotten = [...waits].filter(isForgotten);
  for (const wait of forgotten) waits.delete(wait);

  // A chain awaits its own links, so the wait that nobody awaited is the one to name.
  const unawaited = forgotten.filter((wait) => !wait.awaited);
  const [first, ...others] = unawaited.length > 0 ? unawaited : forgotten;
  if (!first) return;

  const lines = [
    `${first.call} had to wait, but the test ended without awaiting it.`,
    '',
    `Write: await ${first.call}`,
  ];
  if (first.awaited) lines.push('If it is in a helper, await that helper too.');
  if (others.length > 0) {
    const calls = [...new Set(others.map((wait) => wait.call))].slice(0, 5).join(', ');
    lines.push('', `The same goes for ${plural(others.length, 'other assertion')}: ${calls}`);
  }
  throw locate(new UsageError(lines.join('\n')), first.site);
}
