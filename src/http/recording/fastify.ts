import type { IncomingMessage, ServerResponse } from 'node:http';
import { interceptOnce, isError, isPlainObject, isThenable } from '../../core/index.js';
import { observedApps, recorderAt } from './observed.js';
import { recorderOf, sessionOf, type Recorder } from './recorder.js';
import { snapshot } from './snapshot.js';

interface FastifyRequest {
  raw: IncomingMessage;
  server?: object;
}

interface FastifyReply {
  raw: ServerResponse;
  locals?: object;
}

// @fastify/view's default names, and the ones that its `propertyName` is most often set to.
const RENDER_METHODS = ['view', 'viewAsync', 'render', 'renderAsync'];

/**
 * Hooks would be the usual way, but an app that is ready takes no more of them. Every reply
 * inherits from one prototype, and is given its request as it is made: a setter there sees it.
 */
export function watchFastify(app: object): void {
  const Reply = underSymbol(app, 'fastify.Reply') as { prototype: object } | undefined;
  const everyReply = lineageOf(Reply?.prototype).findLast((one) => Object.hasOwn(one, 'send'));
  if (!everyReply || Object.hasOwn(everyReply, 'request')) return;

  Object.defineProperty(everyReply, 'request', {
    configurable: true,
    set(this: FastifyReply, request: FastifyRequest) {
      const plain = { value: request, writable: true, enumerable: true, configurable: true };
      Object.defineProperty(this, 'request', plain);
      // The instance of a plugin inherits from the app that it is registered in.
      const owner = lineageOf(request.server).find((one) => observedApps.has(one));
      const recorder = owner ? recorderAt(owner, request.raw, this.raw) : recorderOf(request.raw);
      if (recorder) watchReply(recorder, request, this);
    },
  });
}

function lineageOf(object: object | null | undefined): object[] {
  return object ? [object, ...lineageOf(Object.getPrototypeOf(object) as object | null)] : [];
}

function watchReply(recorder: Recorder, request: FastifyRequest, reply: FastifyReply): void {
  // Without a plugin for sessions, Express middleware may still have put one on the raw request.
  if ('session' in request) recorder.findSession = () => sessionOf(request);

  interceptOnce(reply, 'send', (send, payload: unknown) => {
    const isErrorObject = isError(payload) && !isPlainObject(payload) && 'stack' in payload;
    if (isErrorObject || underSymbol(reply, 'fastify.reply.isError') === true) {
      recorder.addError(payload);
      // This is how `view` reports a template that failed.
      recorder.templates?.splice(0);
    }
    return send(payload);
  });

  for (const method of RENDER_METHODS) {
    const exists = interceptOnce(reply, method, (render, ...args: [string, object?]) => {
      const [name, data] = args;
      const template = { name: String(name), context: snapshot({ ...reply.locals, ...data }) };
      recorder.templates?.push(template);
      const rendering = render(...args);
      if (!isThenable(rendering)) return rendering;
      return rendering.then(undefined, (error: unknown) => {
        recorder.templates = recorder.templates?.filter((other) => other !== template);
        throw error;
      });
    });
    if (exists) recorder.templates ??= [];
  }
}

function underSymbol(owner: object, description: string): unknown {
  const key = Object.getOwnPropertySymbols(owner).find((own) => own.description === description);
  return key && Reflect.get(owner, key);
}
