import { UsageError, type Explanation } from '../core/index.js';
import {
  causeInContext,
  factsOf,
  requestLine,
  serverErrors,
  type Facts,
  type HttpResponse,
} from '../response/index.js';

type Topic = 'session' | 'templates';

const MISSING: Record<Topic, string> = {
  session:
    'No session was recorded: no session middleware ran for this request.\n' +
    'With a framework other than Express or Fastify, call record(request, { session }) in the app.',
  templates:
    "No templates were recorded: the app has neither Express's res.render nor Fastify's reply.view.\n" +
    'Call record(request, { templates: [{ name, context }] }) where it renders.',
};

const NOTHING =
  'Nothing was recorded for this response.\n' +
  'Send the request with testClient(app), or call observe(app) first and keep your client.\n' +
  'The app must run in this process, and what observe records lasts until the test ends.';

export function recorded<Name extends Topic>(
  response: HttpResponse,
  topic: Name,
): NonNullable<Facts[Name]> {
  const found = factsOf(response)?.[topic];
  if (found) return found;
  throw new UsageError(causeInContext(response, notRecorded(response, topic)));
}

/** Why a topic is unknown, and how to have it recorded. */
export function notRecorded(response: HttpResponse, topic: Topic): string {
  return factsOf(response) ? MISSING[topic] : NOTHING;
}

/** The body says little about these facts, but a redirect or an error often explains them. */
export function aboutFacts(response: HttpResponse, explanation: Explanation): Explanation {
  const location = response.headers.get('location');
  return {
    ...explanation,
    where: [requestLine(response), ...[explanation.where].flat()],
    details: [
      ...(explanation.details ?? []),
      location !== undefined && `Location: ${location}`,
      serverErrors(response),
    ],
  };
}
