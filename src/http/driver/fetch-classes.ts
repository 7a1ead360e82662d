import { intercept, UsageError } from '../../core/index.js';
import { dropsHeaders } from '../response/index.js';

// happy-dom replaces `Request` and `Response` with a browser's, whose constructors drop Cookie, Host,
// Origin and Set-Cookie without a word. Headers that are added afterwards stay.

type Body = ConstructorParameters<typeof Response>[0];

export function checkFetchGlobals(): void {
  if (typeof Request !== 'undefined') return;
  throw new UsageError(
    "This test environment has no fetch Request or Response. Use the runner's node environment.",
  );
}

/** `new Request`, with all of its headers. */
export function createRequest(input: string | Request, init: RequestInit = {}): Request {
  const request = new Request(input, init);
  const given = init.headers ?? (typeof input === 'string' ? undefined : input.headers);
  if (given && dropsHeaders()) {
    for (const [name, value] of new Headers(given)) request.headers.set(name, value);
  }
  return request;
}

/** `new Response`, with all of its headers. */
export function createResponse(body: Body, init: ResponseInit): Response {
  const stop = keepSetCookie();
  try {
    return new Response(body, init);
  } finally {
    stop();
  }
}

/**
 * Until the returned function is called, every `Response` keeps its Set-Cookie, also one that an app
 * makes. The constructor deletes that header and then Set-Cookie2, which nothing else does.
 */
export function keepSetCookie(): () => void {
  if (!dropsHeaders()) return () => undefined;
  const deleted = new WeakMap<Headers, string[]>();
  return intercept(Headers.prototype, 'delete', function (remove, name: string) {
    const headers = this as Headers;
    if (name === 'Set-Cookie') deleted.set(headers, headers.getSetCookie());
    if (name === 'Set-Cookie2' && !headers.has('set-cookie')) {
      for (const cookie of deleted.get(headers) ?? []) headers.append('set-cookie', cookie);
    }
    return remove(name);
  });
}
