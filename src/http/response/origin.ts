import { sharedState } from '../../core/index.js';
import type { HeaderList } from './headers.js';

/** What our own client knows about a fetch `Response`, and a `Response` has no place for. */
export interface Origin {
  method: string;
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

export function setOrigin(response: object, origin: Origin): void {
  origins.set(response, origin);
}

export function originOf(response: object): Origin | undefined {
  return origins.get(response);
}
