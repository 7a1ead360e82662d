import { gzipSync } from 'node:zlib';
import axios from 'axios';
import { buffered, testClient } from 'expect-assertive';
import express from 'express';
import fc from 'fast-check';
import Fastify from 'fastify';
import got from 'got';
import { Hono } from 'hono';
import { streamSSE, streamText } from 'hono/streaming';
import { Readable } from 'node:stream';
import supertest from 'supertest';
import { Response as UndiciResponse } from 'undici';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { plainResponse, serve } from '../../support/http.js';
import { failure, misuse } from '../../support/messages.js';
import { configureForTest } from '../../support/settings.js';

const SSE = { 'content-type': 'text/event-stream' };
let openStreams = 0;

const app = express()
  .get('/echo', ({ query }, response) => void response.type(query.type ?? 'text').send(query.text))
  .get('/chunks', (_, response) => void Readable.from(['a', 'b']).pipe(response.type('text')))
  .get('/nothing', (_, response) => void response.sendStatus(204))
  .get('/file', ({ query }, response) => void response.attachment(query.name).send('x'))
  .get('/ticks', (_, response) => {
    let count = 0;
    openStreams++;
    response.writeHead(200, SSE).write(': open\n\n');
    const timer = setInterval(() => response.write(`id: ${++count}\ndata: {"n":${count}}\n\n`), 2);
    response.on('close', () => {
      clearInterval(timer);
      openStreams--;
    });
  })
  .get('/quiet', (_, response) => void response.writeHead(200, SSE).write('data: hello\n\n'))
  .get('/cut', (_, response) => {
    response.writeHead(200, SSE).write('data: one\n\n');
    setTimeout(() => response.destroy(), 30);
  });

const client = testClient(app);
const server = await serve(app);
afterAll(server.close);

const inPieces = (pieces, headers = {}, type = undefined) => {
  const stream = new ReadableStream({
    type,
    start(controller) {
      for (const piece of pieces) controller.enqueue(new Uint8Array(Buffer.from(piece)));
      controller.close();
    },
  });
  return new Response(stream, { headers });
};

describe('toHaveBody', () => {
  test('CRLF counts only when it is asked about', () => {
    expect('a\r\nb').toHaveBody('a\nb');
    expect('a\r\nb').toHaveBody('a\r\nb');
    expect('a\r\nb').toHaveBody(/a\r\n/);
    expect('a\r\nb').toHaveBody(expect.stringContaining('\r'));
    expect('a\r\nb').not.toHaveBody(Buffer.from('a\nb'));
  });

  test('passes', async () => {
    expect('pong').toHaveBody('pong');
    expect('\ufeffpong').toHaveBody('\ufeffpong');
    expect('pong').toHaveBody(/^po/);
    expect('pong').toHaveBody(expect.stringContaining('on'));
    expect('pong').not.toHaveBody('pon');
    expect('pong').not.toHaveBody('');
    expect('é').toHaveBody(Buffer.from('é'));
    expect(Buffer.of(0, 255)).toHaveBody(Uint8Array.of(0, 255).buffer);
    expect(Buffer.of(0, 255)).not.toHaveBody(Buffer.of(0, 254));
    expect(await client.get('/nothing')).toHaveBody('');
    await expect(new Response('pong')).toHaveBody('pong');
  });

  test('fails', () => {
    const bytes = Buffer.from('0123456789abcdefghijklmnopqrstuvwxyz');
    expect([
      failure(() => expect(plainResponse(200, {}, 'pong')).toHaveBody('ping')),
      failure(() => expect('a\nb').toHaveBody('a\r\nb')),
      failure(() => expect('pong\n').toHaveBody('pong')),
      failure(() => expect('').not.toHaveBody('')),
      failure(() => expect(bytes).toHaveBody(Buffer.from(bytes).fill(0, 10, 11))),
      failure(() => expect('ab').toHaveBody(Buffer.from('a'))),
      failure(() => expect('ab').not.toHaveBody(Buffer.from('ab'))),
    ]).toMatchSnapshot();
  });

  test('refuses data as the body', () => {
    expect(misuse('{}', 'toHaveBody', {})).toMatchSnapshot();
    expect(misuse(plainResponse(200, {}, { a: 1 }), 'toHaveBody', '{"a":1}')).toMatchSnapshot();
  });

  const viaAxios = (text, type = 'json') =>
    axios.get(`${server.url}/echo`, { params: { text, type }, proxy: false });

  test('answers for a client that parsed the body only where the text is certain', async () => {
    expect(await viaAxios('{"a":1}')).toHaveBody('{"a":1}');
    expect(await viaAxios('42', 'text')).toHaveBody('42');
    expect(await viaAxios('"hi"', 'text')).toHaveBody('"hi"');
    for (const text of ['{ "a": 1 }', '{"2":1,"1":2}', '[9007199254740993]', '1.0']) {
      expect(misuse(await viaAxios(text), 'toHaveBody', /./)).toContain('holds parsed data');
      expect(misuse(await viaAxios(text), 'toHaveLineCount', 1)).toContain('holds parsed data');
    }
    const withoutMark = await viaAxios('\ufeffhi', 'text');
    expect(misuse(withoutMark, 'toHaveBody', Buffer.from('hi'))).toContain('not the bytes');
    expect(await viaAxios('hi', 'text')).toHaveBody(Buffer.from('hi'));
  });

  test('stops at the limit on an endless stream', async () => {
    const response = await client.get('/ticks');
    configureForTest({ timeout: 50 });
    expect(await misuse(response, 'toHaveBody', '')).toContain('limit of 50 ms');
  });
});

describe('lines', () => {
  const text = 'zero\r\none\n\nthree\nfour\nfive\nsix\n';

  test('pass', () => {
    expect(text).toHaveLine(0, 'zero');
    expect(text).toHaveLine(2, '');
    expect(text).toHaveLine(-1, /^six$/);
    expect(text).not.toHaveLine(7, '');
    expect(text).not.toHaveLine(-8, /.*/);
    expect(text).toHaveLineCount(7);
    expect(text).not.toHaveLineCount({ min: 8 });
    expect('').toHaveLineCount(0);
    expect('\n').toHaveLineCount(1);
    expect('a').toHaveLineCount(1);
  });

  test('fail', () => {
    expect([
      failure(() => expect(text).toHaveLine(4, 'three')),
      failure(() => expect('a\nb').toHaveLine(9, 'c')),
      failure(() => expect(text).not.toHaveLine(-1, 'six')),
      failure(() => expect(text).toHaveLineCount({ max: 2 })),
      failure(() => expect('a').not.toHaveLineCount(1)),
    ]).toMatchSnapshot();
  });

  test('are refused', () => {
    expect([
      misuse(text, 'toHaveLine', '1', 'one'),
      misuse(text, 'toHaveLine', 1),
      misuse(text, 'toHaveLine', 1, 'one\n'),
      misuse(text, 'toHaveLineCount', -1),
    ]).toMatchSnapshot();
  });
});

describe('toBeDownload', () => {
  const disposed = (value) => plainResponse(200, { 'content-disposition': value });

  test.each(['a.csv', 'résumé €.pdf', 'é.txt', 'say "hi"; x.txt', '100%25.txt'])(
    'reads the name %s',
    async (name) => {
      expect(await client.get('/file', { query: { name } })).toBeDownload(name);
    },
  );

  test('passes', () => {
    expect(disposed('ATTACHMENT')).toBeDownload();
    expect(disposed('attachment; FILENAME=a.csv')).toBeDownload(/\.csv$/);
    expect(disposed('attachment; filename="Ã©.csv"')).toBeDownload('é.csv');
    expect(disposed(`attachment; filename*=UTF-8''b.exe; filename=a.csv`)).not.toBeDownload(
      'a.csv',
    );
    expect(disposed('attachment')).not.toBeDownload(/.*/);
  });

  test('fails', () => {
    expect([
      failure(() => expect(disposed('attachment; filename="a.csv.exe"')).toBeDownload('a.csv')),
      failure(() => expect(disposed('inline; filename="attachment.pdf"')).toBeDownload()),
      failure(() => expect(plainResponse()).toBeDownload()),
      failure(() => expect(disposed('attachment')).not.toBeDownload()),
      misuse(disposed('attachment'), 'toBeDownload', undefined),
      misuse(disposed(['attachment', 'inline']), 'toBeDownload'),
    ]).toMatchSnapshot();
  });
});

describe('toBeStreamed', () => {
  test.each([
    ['testClient', (path) => client.get(path)],
    ['fetch', (path) => fetch(server.url + path)],
    ['supertest', (path) => supertest(app).get(path)],
    ['axios', (path) => axios.get(server.url + path, { proxy: false })],
    ['got', (path) => got(server.url + path)],
  ])('with %s', async (_, get) => {
    expect(await get('/chunks')).toBeStreamed();
    expect(await get('/echo?text=ab')).not.toBeStreamed();
    expect(await get('/nothing')).not.toBeStreamed();
  });

  test('with inject', async () => {
    const fastify = Fastify()
      .get('/chunks', async () => Readable.from(['a', 'b']))
      .get('/whole', async () => 'ab');
    expect(await fastify.inject('/chunks')).toBeStreamed();
    expect(await fastify.inject('/whole')).not.toBeStreamed();
  });

  test('with responses that no server has sent', async () => {
    const hono = new Hono()
      .get('/chunks', (c) => streamText(c, (stream) => stream.write('a')))
      .get('/whole', (c) => c.json({ a: 1 }));
    expect(await testClient(hono).get('/chunks')).toBeStreamed();
    expect(await testClient(hono).get('/whole')).not.toBeStreamed();
    expect(inPieces(['a'])).toBeStreamed();
    expect(await buffered(inPieces(['a']))).toBeStreamed();
    expect(new Response(null)).not.toBeStreamed();
    expect(plainResponse(200, {}, 'ab')).not.toBeStreamed();
    expect(await client.head('/chunks')).not.toBeStreamed();
    await expect(inPieces(['a', 'b'], {}, 'bytes')).toBeStreamed();
    await expect(new Response('ab')).not.toBeStreamed();
    await expect(new Response(new Response('ab').body)).not.toBeStreamed();
    await expect(new UndiciResponse('ab')).not.toBeStreamed();
    expect(await buffered(new UndiciResponse('ab'))).not.toBeStreamed();
  });

  test('fails', async () => {
    const [whole, chunked] = [await client.get('/echo?text=ab'), await client.get('/chunks')];
    expect([
      failure(() => expect(whole).toBeStreamed()),
      failure(() => expect(chunked).not.toBeStreamed()),
      misuse('text', 'toBeStreamed'),
    ]).toMatchSnapshot();
  });
});

describe('toHaveServerSentEvent', () => {
  const text = 'data: a\ndata: b\n\nevent: done\nid: 7\ndata: {"ok":true}\n\n: note\ndata: late';

  test('passes', () => {
    expect(text).toHaveServerSentEvent();
    expect(text).toHaveServerSentEvent({ event: 'message', data: 'a\nb' });
    expect(Buffer.from(`\ufeff${text}`)).toHaveServerSentEvent({ data: /^a/ });
    expect(text).toHaveServerSentEvent({ id: '7', json: { ok: expect.any(Boolean) } });
    expect(text).not.toHaveServerSentEvent({ event: 'done', data: 'a\nb' });
    expect(text).not.toHaveServerSentEvent({ event: 'message', id: /.*/ });
    expect(text).not.toHaveServerSentEvent({ json: null });
    expect('data: 9007199254740993\n\n').toHaveServerSentEvent({ json: 9007199254740993n });
  });

  test('fails', () => {
    expect([
      failure(() => expect(text).toHaveServerSentEvent({ data: 'late' })),
      failure(() => expect('').toHaveServerSentEvent()),
      failure(() => expect(text).not.toHaveServerSentEvent({ event: 'done' })),
      misuse(text, 'toHaveServerSentEvent', { type: 'done' }),
      misuse(text, 'toHaveServerSentEvent', { id: undefined }),
      misuse(plainResponse(404, { 'content-type': 'text/plain' }, 'Gone'), 'toHaveServerSentEvent'),
    ]).toMatchSnapshot();
  });

  test('finds the same events wherever the chunks are cut, with any line ending', async () => {
    const line = fc.string({ unit: fc.constantFrom('a', 'é', '😀', ':') });
    const property = fc.asyncProperty(
      fc.array(line, { minLength: 1, maxLength: 3 }),
      fc.constantFrom('\n', '\r\n', '\r'),
      fc.integer({ min: 1, max: 5 }),
      async (lines, ending, size) => {
        const bytes = Buffer.from(lines.map((one) => `data: ${one}${ending}`).join('') + ending);
        const body = new ReadableStream({
          start(controller) {
            for (let at = 0; at < bytes.length; at += size) {
              controller.enqueue(bytes.subarray(at, at + size));
            }
          },
        });
        const response = new Response(body, { headers: SSE });
        await expect(response).toHaveServerSentEvent({ data: lines.join('\n') });
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test('reads a stream that ends to its end', async () => {
    await expect(inPieces(['data: a\n', '\n'], SSE)).not.toHaveServerSentEvent({ data: 'b' });
    const zipped = inPieces([gzipSync('data: a\n\n')], { ...SSE, 'content-encoding': 'gzip' });
    await expect(zipped).toHaveServerSentEvent({ data: 'a' });
  });

  test('cannot rule an event out of a stream that stays open', async () => {
    const response = await client.get('/quiet');
    await expect(response).toHaveServerSentEvent({ data: 'hello' });
    configureForTest({ timeout: 30 });
    expect(await misuse(response, 'toHaveServerSentEvent', { data: 'bye' })).toMatchSnapshot();
  });

  test('a stream that breaks off keeps what arrived, and rules nothing out', async () => {
    const response = await client.get('/cut');
    expect(await misuse(response, 'toHaveServerSentEvent', { data: 'two' })).toContain('broke off');
    await expect(response).toHaveServerSentEvent({ data: 'one' });
  });

  describe('an endless stream', () => {
    let shared;
    let isHonoOpen = false;
    beforeAll(async () => {
      shared = await client.get('/ticks');
    });

    test('returns at the match', async () => {
      const hono = new Hono().get('/', (c) =>
        streamSSE(c, async (stream) => {
          isHonoOpen = true;
          while (!stream.aborted) {
            await stream.writeSSE({ data: 'tick' }).then(() => stream.sleep(2));
          }
          isHonoOpen = !c.req.raw.signal.aborted;
        }),
      );
      await expect(await testClient(hono).get('/')).toHaveServerSentEvent({ data: 'tick' });
      await expect(await client.get('/ticks')).toHaveServerSentEvent({ json: { n: 3 } });
      await expect(await fetch(`${server.url}/ticks`)).toHaveServerSentEvent({ id: '2' });
      await expect(shared).toHaveServerSentEvent({ id: '1' });
      await client.get('/ticks');
    });

    test('is closed when its test ends, unless it was opened for the whole file', async () => {
      await expect.poll(() => [openStreams, isHonoOpen]).toEqual([1, false]);
      let first;
      const isMuchLater = ({ n }) => n > (first ??= n) + 60;
      await expect(shared).toHaveServerSentEvent({ json: isMuchLater });
    });
  });
});

test('an event stream that was read before is not said to have broken off', async () => {
  const response = new Response('data: a\n\n', {
    headers: { 'content-type': 'text/event-stream' },
  });
  await response.text();
  const message = await misuse(response, 'toHaveServerSentEvent', { data: 'a' });
  expect(message).toContain('already been read');
  expect(message).not.toContain('No event has matched');
});
