import { STATUS_CODES } from 'node:http';
import { listing, SubjectError, type Explanation } from '../core/index.js';
import { maskHeader } from './headers.js';
import { bodyPreview } from './preview.js';
import { serverErrors } from './server-errors.js';
import type { HttpResponse } from './types.js';

export const LOCAL_ORIGIN = /^https?:\/\/(?:localhost|127\.0\.0\.1|\[::1\])(?::\d+)?(?=\/)/;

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

/** Adds what every failure about a response shows: the request, any error and the body's start. */
export function aboutResponse(response: HttpResponse, explanation: Explanation): Explanation {
  return {
    ...explanation,
    where: requestLine(response),
    details: [...(explanation.details ?? []), ...evidence(response)],
  };
}

/** For a response that does not hold what the question is about. */
export function cannotAnswer(response: HttpResponse, cause: string): SubjectError {
  const paragraphs = [requestLine(response), cause, ...evidence(response)];
  return new SubjectError(paragraphs.filter(Boolean).join('\n\n'));
}

/** The same without the body, as the text of an error. */
export function causeInContext(response: HttpResponse, cause: string): string {
  return [requestLine(response), cause, serverErrors(response)].filter(Boolean).join('\n\n');
}

function evidence(response: HttpResponse): (string | undefined)[] {
  const errors = serverErrors(response);
  return errors && isExpressErrorPage(response) ? [errors] : [errors, bodyPreview(response)];
}

/** That page only repeats the error. */
function isExpressErrorPage({ headers }: HttpResponse): boolean {
  return (
    headers.get('content-security-policy') === "default-src 'none'" &&
    headers.get('content-type') === 'text/html; charset=utf-8'
  );
}

export function listHeaders({ headers }: HttpResponse): string {
  const lines = headers
    .names()
    .flatMap((name) => headers.all(name).map((value) => `${name}: ${maskHeader(name, value)}`));
  return lines.length > 0 ? listing('Headers:', lines, String, 15) : 'The response has no headers.';
}
