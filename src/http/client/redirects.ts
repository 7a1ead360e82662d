import { show, SubjectError } from '../../core/index.js';
import { createRequest, nameRequest, type Driver } from '../driver/index.js';
import { headerAsUtf8, LOCAL_ORIGIN, REDIRECT_STATUSES } from '../response/index.js';

export const MOST_REDIRECTS = 20;

// Any other header may be a credential, whatever it is called.
const HARMLESS = /^(?:accept(?:-.+)?|content-.+|user-agent)$/i;

/** The URL as the app sees it: a Host header of the test's own stands in for the real host. */
export function addressOf(request: Request): URL {
  const url = new URL(request.url);
  const host = request.headers.get('host');
  const claimed = `${url.protocol}//${host}${url.pathname}`;
  return host !== null && URL.canParse(claimed) ? new URL(claimed) : url;
}

/**
 * Whether `request` goes to the host and port that `first` went to, or to the name that the app was
 * given. That may be a real site, so it is kept from the network at every port.
 */
export function staysWith(
  { base, isInProcess }: Driver,
  first: Request,
  request: Request,
): boolean {
  const [url, own] = [new URL(request.url), new URL(base)];
  if (url.host === new URL(first.url).host) return true;
  if (!isInProcess) return false;
  return LOCAL_ORIGIN.test(own.href) ? url.host === own.host : url.hostname === own.hostname;
}

/** The request that `response` leads to, as a browser would make it. `last` must be unsent. */
export async function redirected(
  first: Request,
  last: Request,
  response: Response,
): Promise<Request | undefined> {
  const location = response.headers.get('location');
  if (!REDIRECT_STATUSES.includes(response.status) || !location) return undefined;

  const url = targetOf(headerAsUtf8(location), first, last);
  const method = becomesGet(response.status, last.method) ? 'GET' : last.method;
  const body = method === last.method && last.body ? await last.arrayBuffer() : undefined;
  const isTrusted = isSameOrSafer(url, new URL(first.url));
  const headers = [...first.headers].filter(
    ([name]) => (isTrusted || HARMLESS.test(name)) && (body || !/^content-/i.test(name)),
  );
  return createRequest(url.href, { method, headers, body, signal: first.signal });
}

function targetOf(location: string, first: Request, last: Request): URL {
  const url = URL.canParse(location, last.url) ? new URL(location, last.url) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) {
    throw new SubjectError(
      `${nameRequest(last)} redirects to ${show(location)}, which cannot be followed.`,
    );
  }
  url.hash = '';
  const namesOwnHost = url.host === first.headers.get('host');
  return namesOwnHost ? new URL(new URL(first.url).origin + url.pathname + url.search) : url;
}

function becomesGet(status: number, method: string): boolean {
  return status === 303 ? method !== 'HEAD' : status <= 302 && method === 'POST';
}

function isSameOrSafer(url: URL, first: URL): boolean {
  return url.origin === first.origin || (url.host === first.host && url.protocol === 'https:');
}
