import { STATUS_CODES } from 'node:http';
import { listing, type Explanation } from '../core/index.js';
import { maskHeader } from './headers.js';
import { bodyPreview } from './preview.js';
import type { HttpResponse } from './types.js';

const LOCAL_ORIGIN = /^https?:\/\/(?:localhost|127\.0\.0\.1|\[::1\])(?::\d+)?(?=\/)/;

/** "404 Not Found". */
export function describeStatus(status: number): string {
  return `${status} ${STATUS_CODES[status] ?? ''}`.trim();
}

/** "GET /users/7". A test server's origin is noise, and a password is secret. */
export function describeRequest({ method, url }: Pick<HttpResponse, 'method' | 'url'>): string {
  const target = url?.replace(/\/\/[^/@]*@/, '//').replace(LOCAL_ORIGIN, '');
  return [method, target].filter(Boolean).join(' ');
}

/** "GET /users/7 → 404 Not Found". */
export function requestLine(response: HttpResponse): string {
  return `${describeRequest(response) || 'Response'} → ${describeStatus(response.status)}`;
}

/** Adds what every failure about a response shows: the request line and the start of the body. */
export function aboutResponse(response: HttpResponse, explanation: Explanation): Explanation {
  return {
    ...explanation,
    where: requestLine(response),
    details: [...(explanation.details ?? []), bodyPreview(response)],
  };
}

export function listHeaders({ headers }: HttpResponse): string {
  const lines = headers
    .names()
    .flatMap((name) => headers.all(name).map((value) => `${name}: ${maskHeader(name, value)}`));
  return lines.length > 0 ? listing('Headers:', lines, String, 15) : 'The response has no headers.';
}
