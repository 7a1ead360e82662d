import type { MaybePromise } from '../../core/index.js';
import type { DecodedBody } from '../../formats/decoding/index.js';
import type { HeaderList } from './headers.js';

/** A response from any client, as the matchers see it. */
export interface HttpResponse {
  /** The object that the user passed. */
  source: object;
  status: number;
  headers: HeaderList;
  /** The request, as far as the client tells: the URL may be only a path. */
  method?: string;
  url?: string;
  /** The Host header of the request, which may name another host than the URL. */
  host?: string;
  /** Set when the client followed a redirect to get here. */
  followed?: FollowedRedirects;
  body: Body;
}

export interface FollowedRedirects {
  /** How to make this client stop at the redirect. */
  remedy: string;
  /** What they sent. Only our own client keeps that. */
  hops?: readonly Hop[];
}

export type Hop = Pick<HttpResponse, 'source' | 'status' | 'headers'>;

export interface Body {
  /** The whole body if no waiting is needed. Throws if it cannot be read. */
  inHand(): DecodedBody | undefined;
  /** The whole body, within the limits on size and time. */
  read(): MaybePromise<DecodedBody>;
  /** The bytes from the start, as they arrive, within the same limits. Stop whenever you like. */
  chunks(): AsyncIterable<Buffer>;
  /** Closes a stream that is still open. */
  close(): void;
  /** For a body that no server has sent, and whose headers therefore do not tell. */
  hasKnownLength?(): MaybePromise<boolean>;
}

export type Fields = Record<PropertyKey, unknown>;

/** Reads the responses of one client, and returns `undefined` for anything else. */
export type ClientReader = (subject: Fields) => HttpResponse | undefined;
