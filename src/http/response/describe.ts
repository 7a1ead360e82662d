import { listing, SubjectError, withoutPassword, type Explanation } from '../../core/index.js';
import { maskHeader } from './headers.js';
import { bodyPreview } from './preview.js';
import { serverErrors } from './server-errors.js';
import { describeStatus } from './status.js';
import type { HttpResponse } from './types.js';

export const LOCAL_ORIGIN = /^https?:\/\/(?:localhost|127\.0\.0\.1|\[::1\])(?::\d+)?(?=\/)/;

/** "GET /users/7". A test server's origin is noise, and a password is secret. */
export function describeRequest({ method, url }: Pick<HttpResponse, 'method' | 'url'>): string {
  const target = url && withoutPassword(url).replace(LOCAL_ORIGIN, '');
  return [method, target].filter(Boolean).join(' ');
}

/** "GET /users/7 → 404 Not Found". */
export function requestLine(response: HttpResponse): string {
  return `${describeRequest(response) || 'Response'} → ${describeStatus(response.status)}`;
}

/** Pass `'without body'` where the failure shows the part that matters, or the body says nothing. */
type Evidence = 'with body' | 'without body';

/**
 * Adds what every failure about a response shows: the request, what the server threw and the start
 * of the body. A subject that is a string or bytes has no response, and gets nothing.
 */
export function aboutResponse(
  response: HttpResponse | undefined,
  explanation: Explanation,
  evidence: Evidence = 'with body',
): Explanation {
  if (!response) return explanation;
  const errors = serverErrors(response);
  const showsBody = evidence === 'with body' && !(errors && isExpressErrorPage(response));
  return {
    ...explanation,
    where: [requestLine(response), explanation.where].flat(),
    details: [...(explanation.details ?? []), errors, showsBody && bodyPreview(response)],
  };
}

/** The same for a subject that does not hold what the question is about. */
export function cannotAnswer(
  response: HttpResponse | undefined,
  cause: string,
  evidence?: Evidence,
): SubjectError {
  const { where, details = [] } = aboutResponse(response, { details: [cause] }, evidence);
  const paragraphs = [where, details].flat().filter((text) => typeof text === 'string');
  return new SubjectError(paragraphs.join('\n\n'));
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
