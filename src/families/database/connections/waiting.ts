import { formatNumber, settings, startTimer, UsageError } from '../../../core/index.js';
import type { Connection } from './types.js';

/**
 * Runs `attempt`, which calls `arrived` when it has its connection. If that is too late, `arrived`
 * returns false, and the connection has to be given back unused.
 */
export async function waitForConnection<Outcome>(
  { started }: Connection,
  attempt: (arrived: () => boolean) => Promise<Outcome>,
): Promise<Outcome> {
  await started;
  return new Promise((resolve, reject) => {
    let isLate = false;
    const cancel = startTimer(settings().timeout, () => {
      isLate = true;
      reject(noConnection());
    });
    const arrived = (): boolean => {
      cancel();
      return !isLate;
    };
    void attempt(arrived).then(resolve, reject).finally(cancel);
  });
}

function noConnection(): UsageError {
  return new UsageError(
    `No connection was free within the limit of ${formatNumber(settings().timeout)} ms.\n` +
      'If an open transaction holds it, pass that transaction.\n' +
      'Otherwise one was not released, the client is not connected, or the server does not answer.\n' +
      'Raise the limit with configure({ timeout }).',
  );
}
