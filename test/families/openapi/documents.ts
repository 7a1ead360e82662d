import { expect } from 'vitest';
import { failure } from '../../support/messages.js';

export const integer = { type: 'integer' };
export const string = { type: 'string' };
export const object = (properties, more = {}) => ({ type: 'object', properties, ...more });
export const list = (items) => ({ type: 'array', items });
export const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
export const json = (schema) => ({ content: { 'application/json': { schema } } });
export const user = object({ id: integer, name: string }, { required: ['id', 'name'] });

/** A document with one operation, POST /a. */
export function documentWith(operation, { schemas, ...top } = {}) {
  const paths = { '/a': { post: { responses: { 200: {} }, ...operation } } };
  return { ...(!top.swagger && { openapi: '3.0.3' }), paths, components: { schemas }, ...top };
}

export function responding(schema, top) {
  return documentWith({ responses: { 200: json(schema) } }, top);
}

/** A response to POST /a. Anything but a string is sent as JSON. */
export function answer(body, { type = 'application/json', headers, ...more } = {}) {
  const text = typeof body === 'string' ? body : JSON.stringify(body);
  const all = { 'content-type': type, ...headers };
  return { method: 'POST', url: '/a', status: 200, headers: all, body: text, ...more };
}

/** The faults that a matcher lists, and none if it passes. It also holds `.not` to the opposite. */
export async function faultsOf(subject, matcher, ...args) {
  try {
    await expect(subject).not[matcher](...args);
  } catch {
    await expect(subject)[matcher](...args);
    return [];
  }
  const message = await failure(() => expect(subject)[matcher](...args));
  return message.split('\n\nBody:')[0].match(/(?<=^ {2}).*/gm) ?? [message];
}

export const responseFaults = (response, ...args) => faultsOf(response, 'toMatchOpenApi', ...args);

export function requestFaults(api, url, init) {
  const request = new Request(`http://localhost${url}`, { method: 'POST', ...init });
  return faultsOf(request, 'toMatchOpenApiRequest', api);
}
