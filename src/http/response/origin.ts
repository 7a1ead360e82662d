import { sharedState } from '../../core/index.js';
import type { HeaderList } from './headers.js';
import type { Hop } from './types.js';

/** What our own client knows about a fetch `Response`, and a `Response` has no place for. */
export interface Origin {
  method?: string;
  /** The request's Host header. */
  host?: string;
  /** The redirects that were followed on the way to it. */
  hops?: readonly Hop[];
  /** As they were sent, with repeats kept apart. */
  headers?: HeaderList;
  /** The body, if it had all arrived when the response was made. */
  bytes?: Buffer;
  /** It came straight from a handler: nothing has framed or decompressed its body. */
  inProcess?: boolean;
  /** Its stream is closed when the test that opened it ends, whichever test reads it. */
  closesItself?: boolean;
}

const origins = sharedState('response-origins', () => new WeakMap<object, Origin>());

/** Adds to what is known of it. */
export function setOrigin(response: object, origin: Origin): void {
  origins.set(response, { ...origins.get(response), ...origin });
}

export function originOf(response: object): Origin | undefined {
  return origins.get(response);
}
