import type { BlindSpot } from '../../core/index.js';
import { originOf } from './origin.js';
import type { HttpResponse } from './types.js';

let probed: { Response: unknown; drops: boolean } | undefined;

/** Whether the global `Request` and `Response` are a browser's, as under happy-dom. */
export function dropsHeaders(): boolean {
  if (probed?.Response !== Response) {
    const { headers } = new Response(null, { headers: { 'set-cookie': 'a=1' } });
    probed = { Response, drops: !headers.has('set-cookie') };
  }
  return probed.drops;
}

export function droppedCookies({ source, headers }: HttpResponse): BlindSpot | undefined {
  const isGlobalClass =
    typeof Response !== 'undefined' &&
    Object.prototype.isPrototypeOf.call(Response.prototype, source);
  // Our own client keeps them.
  if (!isGlobalClass || originOf(source) || headers.all('set-cookie').length > 0) return undefined;
  if (!dropsHeaders()) return undefined;
  return {
    unseen: "In this test environment a Response is a browser's, which drops Set-Cookie.",
    remedy: "Send the request with testClient, or use the runner's node environment.",
  };
}
