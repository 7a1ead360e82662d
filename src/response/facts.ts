import { randomUUID } from 'node:crypto';
import { onTestEnd, sharedState } from '../core/index.js';
import { dig } from './clients/fields.js';
import type { HttpResponse } from './types.js';

/** What happened inside the app while it answered. `undefined` is "unknown", not "none". */
export interface Facts {
  session?: Record<string, unknown>;
  templates?: readonly RenderedTemplate[];
  errors: readonly unknown[];
}

export interface RenderedTemplate {
  name: string;
  context: Record<string, unknown>;
}

export interface FactSource {
  facts(): Facts;
}

/** Names the facts of a response that reaches the test through somebody else's client. */
export const FACTS_HEADER = 'x-expect-assertive';

const MOST_UNCLAIMED = 2000;

const attached = sharedState('facts', () => new WeakMap<object, FactSource>());
const unclaimed = sharedState(
  'unclaimed-facts',
  () => new Map<string, { source: FactSource; forget: () => void }>(),
);

/** `owner` is a response, or the Node request that an `inject` response holds. */
export function attachFacts(owner: object, source: FactSource): void {
  attached.set(owner, source);
}

/** Keeps facts until a matcher claims them or the test ends. Returns a value for `FACTS_HEADER`. */
export function offerFacts(source: FactSource): string {
  const ticket = randomUUID();
  unclaimed.set(ticket, { source, forget: onTestEnd(() => withdraw(ticket)) });
  if (unclaimed.size > MOST_UNCLAIMED) withdraw(unclaimed.keys().next().value as string);
  return ticket;
}

function withdraw(ticket: string): FactSource | undefined {
  const offer = unclaimed.get(ticket);
  unclaimed.delete(ticket);
  offer?.forget();
  return offer?.source;
}

export function factsOf({ source, headers }: HttpResponse): Facts | undefined {
  const found =
    attached.get(source) ??
    attached.get(dig(source, 'raw', 'req') as object) ??
    withdraw(headers.get(FACTS_HEADER) ?? '');
  if (found) attached.set(source, found);
  return found?.facts();
}
