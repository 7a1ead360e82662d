import { createServer } from 'node:http';
import express from 'express';
import Fastify from 'fastify';
import { Hono } from 'hono';
import Koa from 'koa';
import { expect, onTestFinished, test } from 'vitest';
import { readEvents } from '../../../src/formats/sse/index.js';
import { APP_ORIGIN, connectTo } from '../../../src/http/driver/index.js';
import { readResponse } from '../../../src/http/response/index.js';
import { serve } from '../../support/http.js';

const echo = (request, response) => void request.pipe(response);

test.each([
  ['Express', () => express().post('/echo', echo)],
  ['Koa', () => new Koa().use((context) => void (context.body = context.req))],
  ['Fastify', () => Fastify().post('/echo', async ({ body }) => body)],
  ['Hono', () => new Hono().post('/echo', async (c) => c.text(await c.req.text()))],
  ['a server', () => createServer(echo)],
  ['a listener', () => echo],
  ['a handler', () => async (request) => new Response(await request.text())],
])('drives %s', async (_, createApp) => {
  const request = new Request(`${APP_ORIGIN}/echo`, { method: 'POST', body: 'héllo' });
  expect(await (await connectTo(createApp())(request)).text()).toBe('héllo');
});

test('streams from a base URL', async () => {
  const server = await serve((request, response) => {
    request.on('data', (body) => response.write(`data: ${request.url} ${body}\r\r`));
  });
  onTestFinished(server.close);
  const request = new Request(`${APP_ORIGIN}/x`, { method: 'POST', body: 'hi' });
  const response = await connectTo(`${server.url}/api/`)(request);
  const events = readEvents(readResponse(response).body.chunks());
  expect((await events.next()).value).toEqual({ event: 'message', data: '/api/x hi' });
  await events.return(undefined);
});
