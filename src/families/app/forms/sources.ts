import { andThen, isObject, show, type MaybePromise } from '../../../core/index.js';
import { readJson } from '../../../http/json-subject/index.js';
import {
  activityOf,
  cannotAnswer,
  notRecorded,
  type HttpResponse,
} from '../../../http/response/index.js';

/** Somewhere that a response's form errors may be. */
export interface Source {
  /** As a message names it. */
  name: string;
  root: unknown;
  isBody?: boolean;
  /** It is the body of a response with an error status. */
  isRefusal?: boolean;
  /** The test has named it as the errors themselves. */
  isErrors?: boolean;
}

export function sourcesOf(response: HttpResponse): MaybePromise<Source[]> {
  const { status } = response;
  if (status >= 500) throw cannotAnswer(response, 'The server failed, so the form was not judged.');
  if (status === 404 || status === 405) {
    throw cannotAnswer(response, 'The request reached no form.');
  }

  const isRedirect = status >= 300 && status < 400;
  const { templates, session } = activityOf(response) ?? {};
  const contexts = (templates ?? []).map(({ name, context }) => ({
    name: `the context of the template ${show(name)}`,
    root: context,
  }));
  if (isRedirect && (session ?? templates)) return [sessionSource(session)];
  if (isJson(response)) {
    return andThen(readJson(response.source), ({ value }) => [
      { name: 'the JSON body', root: value, isBody: true, isRefusal: status >= 400 },
      ...contexts,
    ]);
  }
  if (contexts.length > 0 || status === 204) return contexts;

  if (isRedirect) {
    const cause = notRecorded(response, 'session');
    throw cannotAnswer(response, `After a redirect the errors would be in the session.\n${cause}`);
  }
  const cause = templates ? 'No template was rendered.' : notRecorded(response, 'templates');
  throw cannotAnswer(
    response,
    `The body is not JSON, so the errors would be in a template's context.\n${cause}`,
  );
}

/** Errors cross a redirect in the session; connect-flash keeps them under `flash`. */
export function sessionSource(session: Record<string, unknown> | undefined): Source {
  const flash = isObject(session?.flash) ? session.flash : {};
  return { name: 'the session', root: { ...session, ...flash } };
}

/** A plain response often has no Content-Type, so there the body has to tell. */
function isJson({ headers, body }: HttpResponse): boolean {
  const type = headers.get('content-type');
  if (type !== undefined) return /^[^;]*[/+]json\s*(?:;|$)/i.test(type);
  return /^\s*[[{]/.test(body.inHand()?.text() ?? '');
}
