import type { BlindSpot } from '../../core/index.js';
import type { Hop, HttpResponse } from './types.js';

export const REDIRECT_STATUSES = [301, 302, 303, 307, 308];

/** The blind spot that followed redirects are, unless it is known that none of them `mayHide` it. */
export function followedRedirects(
  { followed }: HttpResponse,
  mayHide: (hop: Hop) => boolean,
): BlindSpot | undefined {
  if (!followed || followed.hops?.some(mayHide) === false) return undefined;
  return {
    unseen: 'The client followed a redirect, so this is the response at its end.',
    remedy: followed.remedy,
  };
}
