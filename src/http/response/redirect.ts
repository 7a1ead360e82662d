import type { HttpResponse } from './types.js';

export const REDIRECT_STATUSES = [301, 302, 303, 307, 308];

export function followedRedirectNote({ followedRedirect }: HttpResponse): string | undefined {
  if (followedRedirect === undefined) return undefined;
  return `The client followed a redirect, so this is the response at its end.\n${followedRedirect}`;
}
