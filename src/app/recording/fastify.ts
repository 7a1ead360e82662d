import type { IncomingMessage, ServerResponse } from 'node:http';
import { types } from 'node:util';
import { isThenable } from '../../core/index.js';
import { intercept } from './intercept.js';
import { recorderAt } from './observed.js';
import type { Recorder } from './recorder.js';
import { snapshot } from './snapshot.js';

interface FastifyRequest {
  raw: IncomingMessage;
  session?: unknown;
}

interface FastifyReply {
  raw: ServerResponse;
  locals?: object;
}

// @fastify/view's default names, and the ones that its `propertyName` is most often set to.
const RENDER_METHODS = ['view', 'viewAsync', 'render', 'renderAsync'];

/**
 * Hooks would be the usual way, but an app that is ready takes no more of them. Every reply of an
 * app inherits from one prototype, and is given its request as it is made: a setter there sees it.
 */
export function watchFastify(app: object): void {
  const Reply = underSymbol(app, 'fastify.Reply') as { prototype: object } | undefined;
  if (!Reply || Object.hasOwn(Reply.prototype, 'request')) return;

  Object.defineProperty(Reply.prototype, 'request', {
    configurable: true,
    set(this: FastifyReply, request: FastifyRequest) {
      const plain = { value: request, writable: true, enumerable: true, configurable: true };
      Object.defineProperty(this, 'request', plain);
      const recorder = recorderAt(app, request.raw, this.raw);
      if (recorder) watchReply(recorder, request, this);
    },
  });
}

function watchReply(recorder: Recorder, request: FastifyRequest, reply: FastifyReply): void {
  recorder.findSession ??= () => ('session' in request ? (request.session ?? null) : undefined);

  intercept(reply, 'send', (send, payload: unknown) => {
    if (types.isNativeError(payload) || underSymbol(reply, 'fastify.reply.isError') === true) {
      recorder.addError(payload);
      // This is how `view` reports a template that failed.
      recorder.templates?.splice(0);
    }
    return send(payload);
  });

  for (const method of RENDER_METHODS) {
    const exists = intercept(reply, method, (render, ...args: [string, object?]) => {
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
