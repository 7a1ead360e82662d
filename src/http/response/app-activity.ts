import { onTestEnd, sharedState } from '../../core/index.js';
import { dig } from './clients/fields.js';
import type { Hop, HttpResponse } from './types.js';

/** What happened inside the app while it answered. `undefined` is "unknown", not "none". */
export interface AppActivity {
  session?: Record<string, unknown>;
  templates?: readonly RenderedTemplate[];
  /** The templates that were rendered meanwhile, but not through the response. */
  renderedAside?: readonly string[];
  errors: readonly unknown[];
}

export interface RenderedTemplate {
  name: string;
  context: Record<string, unknown>;
  files?: TemplateFiles;
}

/** Where the view engine finds a template, and those that it includes. */
export interface TemplateFiles {
  folders: readonly string[];
  extension: string;
}

export interface ActivitySource {
  activity(): AppActivity;
}

/** Names the activity behind a response that reaches the test through somebody else's client. */
export const ACTIVITY_HEADER = 'x-expect-assertive';

const MOST_UNCLAIMED = 2000;

const attached = sharedState('app-activity', () => new WeakMap<object, ActivitySource>());
const unclaimed = sharedState(
  'unclaimed-activity',
  () => new Map<string, { source: ActivitySource; forget: () => void }>(),
);

/** `owner` is a response, or the Node request that an `inject` response holds. */
export function attachActivity(owner: object, source: ActivitySource): void {
  attached.set(owner, source);
}

/** Keeps it until a matcher claims it or the test ends. Returns a value for `ACTIVITY_HEADER`. */
export function offerActivity(source: ActivitySource): string {
  // Not an import, as most responses never need that large module.
  const ticket = process.getBuiltinModule('node:crypto').randomUUID();
  unclaimed.set(ticket, { source, forget: onTestEnd(() => withdraw(ticket)) });
  if (unclaimed.size > MOST_UNCLAIMED) withdraw(unclaimed.keys().next().value as string);
  return ticket;
}

function withdraw(ticket: string): ActivitySource | undefined {
  const offer = unclaimed.get(ticket);
  unclaimed.delete(ticket);
  offer?.forget();
  return offer?.source;
}

export function activityOf({ source, headers }: Hop): AppActivity | undefined {
  const found =
    attached.get(source) ??
    attached.get(dig(source, 'raw', 'req') as object) ??
    withdraw(headers.get(ACTIVITY_HEADER) ?? '');
  if (found) attached.set(source, found);
  return found?.activity();
}

export type Topic = 'session' | 'templates';

const MISSING: Record<Topic, string> = {
  session:
    'No session was recorded: no session middleware ran for this request.\n' +
    'With a framework other than Express or Fastify, call record(request, { session }) with its data.',
  templates:
    "No templates were recorded: the app has neither Express's res.render nor Fastify's reply.view.\n" +
    'Call record(request, { templates: [{ name, context }] }) where it renders.',
};

const NOTHING =
  'Nothing was recorded for this response.\n' +
  'Send the request with testClient(app), or call observe(app) first and keep your client.\n' +
  'The app must run in this process, and what observe records lasts until the test ends.';

/** Why a topic is unknown, and how to have it recorded. */
export function notRecorded(response: HttpResponse, topic: Topic): string {
  return activityOf(response) ? MISSING[topic] : NOTHING;
}
