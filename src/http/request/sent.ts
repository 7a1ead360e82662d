import { sharedState } from '../../core/index.js';

/** A request as `testClient` sent it, with the cookies that it added. */
export class SentRequest {
  readonly [Symbol.toStringTag] = 'SentRequest';
  readonly method: string;
  readonly url: string;
  readonly headers: Headers;

  constructor(
    { method, url, headers }: Request,
    readonly bytes: Buffer | undefined,
    readonly response: Response,
  ) {
    this.method = method;
    this.url = url;
    this.headers = headers;
  }
}

/** As a key among a matcher's options: the body may never end, so the client cannot wait for it. */
export const BODY_IS_OPEN = Symbol.for('expect-assertive.body-is-open');

interface Sent {
  /** The request that the response answers. */
  own: SentRequest;
  /** The one that the test made, which differs after a redirect. */
  first: SentRequest;
}

const sent = sharedState('sent-requests', () => new WeakMap<object, Sent>());

/** Sends a request, and keeps it for as long as its response lives. */
export async function keepSent(
  request: Request,
  first: Request,
  send: () => Promise<Response>,
): Promise<Response> {
  // Sending uses the body up.
  const bytes = request.body ? Buffer.from(await request.clone().arrayBuffer()) : undefined;
  const response = await send();
  const own = new SentRequest(request, bytes, response);
  const record = { own, first: sent.get(first)?.first ?? own };
  sent.set(first, record).set(response, record).set(own, { own, first: own });
  return response;
}

/** For a response from `testClient`. */
export function sentRequests(response: object): Sent | undefined {
  return sent.get(response);
}
