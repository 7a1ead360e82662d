import {
  andThen,
  describeBlindSpot,
  isSubjectError,
  isThenable,
  reword,
  settings,
  sharedState,
  withBlindSpots,
  withDetails,
  type BlindSpot,
  type MaybePromise,
  type Verdict,
} from '../../core/index.js';
import type { Payload } from './read.js';
import { serverErrors } from './server-errors.js';
import type { HttpResponse } from './types.js';

const statusChecked = sharedState('status-checked', () => new WeakSet<object>());

/** A status matcher has passed on it, so the test knows what kind of page it holds. */
export function noteStatusChecked({ source }: HttpResponse): void {
  statusChecked.add(source);
}

/**
 * What holds for every verdict on a body, whatever its format: a failure shows what the server
 * threw, a guessed charset is a blind spot, and `errorPages` may forbid `.not`. A refusal
 * of the body shows what the server threw too.
 */
export function withBodyCaveats(
  { content, response }: Partial<Payload>,
  judge: () => MaybePromise<Verdict>,
): MaybePromise<Verdict> {
  return andThen(showingServerErrors(response, judge), (verdict) => {
    const guess = content?.charsetGuess;
    return {
      ...withBlindSpots(verdict, (args) => content?.blindSpotsFor(args) ?? []),
      cannotNegate: verdict.cannotNegate ?? (response && errorPage(response)),
      explain: () =>
        withDetails(verdict.explain(), [
          response && serverErrors(response),
          guess && describeBlindSpot(guess),
        ]),
    };
  });
}

function showingServerErrors(
  response: HttpResponse | undefined,
  judge: () => MaybePromise<Verdict>,
): MaybePromise<Verdict> {
  const rethrow = (error: unknown): never => {
    const thrown = response && serverErrors(response);
    if (thrown && isSubjectError(error) && !error.message.includes(thrown)) {
      reword(error, `${error.message}\n\n${thrown}`);
    }
    throw error;
  };
  try {
    const verdict = judge();
    return isThenable(verdict) ? verdict.catch(rethrow) : verdict;
  } catch (error) {
    return rethrow(error);
  }
}

function errorPage({ status, source }: HttpResponse): BlindSpot | undefined {
  const isRefused = settings().errorPages === 'refuse' && status >= 300;
  if (!isRefused || statusChecked.has(source)) return undefined;
  return {
    unseen: `This is the body of ${status < 400 ? 'a redirect' : 'an error'}, so .not proves nothing about the page that was asked for.`,
    remedy: `If this is the response that you mean, assert its status first: toHaveStatus(${status}).`,
  };
}
