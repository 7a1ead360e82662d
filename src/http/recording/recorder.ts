import type { IncomingMessage, ServerResponse } from 'node:http';
import { types } from 'node:util';
import { isObject, sharedState } from '../../core/index.js';
import type { AppActivity, RenderedTemplate } from '../response/index.js';
import { snapshot } from './snapshot.js';

/** Collects what the app does during one request. */
export class Recorder {
  /** Left `undefined` until it is known that the templates are being watched. */
  templates?: RenderedTemplate[];
  readonly renderedAside = new Set<string>();
  /** Gives the live session: `null` for one that was destroyed, `undefined` if there is none. */
  findSession?: () => unknown;
  private readonly errors: unknown[] = [];
  private final?: AppActivity;

  addError(error: unknown): void {
    if (!this.errors.includes(error)) this.errors.push(error);
  }

  /** While the response is still being sent, it is the activity so far. */
  activity(): AppActivity {
    if (this.final) return this.final;
    const session = this.findSession?.();
    return {
      session: session === undefined ? undefined : snapshot(dataIn(session)),
      templates: this.templates?.slice(),
      renderedAside: [...this.renderedAside],
      errors: this.errors,
    };
  }

  end(): void {
    this.final = this.activity();
    this.findSession = undefined;
  }
}

/** `undefined` for a session that shows nothing of itself, and so cannot be told from an empty one. */
function dataIn(session: unknown): Record<string, unknown> | undefined {
  if (!isObject(session)) return {};
  if (types.isMap(session)) return Object.fromEntries(session) as Record<string, unknown>;
  // @fastify/secure-session hides its data behind a method.
  const data = { ...(typeof session.data === 'function' ? (session as Sealed).data() : session) };
  const isOpaque = Object.keys(data).length === 0 && session.data === undefined;
  if (isOpaque && typeof session.get === 'function') return undefined;
  // express-session and @fastify/session keep the settings of their cookie among the data.
  if (isObject(data.cookie) && 'originalMaxAge' in data.cookie) delete data.cookie;
  return data;
}

type Sealed = { data(): Record<string, unknown> };

const recorders = sharedState('recorders', () => new WeakMap<object, Recorder>());

/** `request` is a Node request or a standard `Request`. */
export function recorderOf(request: object): Recorder | undefined {
  return recorders.get(request);
}

/** The same for a framework's own request or context, which holds one of those. */
export function recorderIn(holder: unknown): Recorder | undefined {
  if (!isObject(holder)) return undefined;
  return recorderOf(holder) ?? recorderIn(holder.raw ?? holder.req ?? holder.request);
}

export function startRecording(request: object): Recorder {
  const recorder = new Recorder();
  recorders.set(request, recorder);
  return recorder;
}

/**
 * Records until the app calls `end`. Session middleware replaces that method, saves, and calls the
 * original later; the accessor keeps us outermost, so that we see what was saved.
 */
export function recordUntilEnd(request: IncomingMessage, response: ServerResponse): Recorder {
  const recorder = startRecording(request);
  // express-session deletes a destroyed session, but leaves its store on the request.
  recorder.findSession = () =>
    'session' in request || 'sessionStore' in request ? sessionOf(request) : undefined;

  const watched = (end: Method): Method =>
    function (...args) {
      recorder.end();
      return end.apply(this, args);
    };

  let current = watched(Reflect.get(response, 'end') as Method);
  Object.defineProperty(response, 'end', {
    configurable: true,
    get: () => current,
    set: (end: Method) => (current = watched(end)),
  });
  return recorder;
}

export function sessionOf(request: object): unknown {
  return Reflect.get(request, 'session') ?? null;
}

type Method = (this: unknown, ...args: unknown[]) => unknown;
