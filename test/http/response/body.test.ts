import { gzipSync } from 'node:zlib';
import { buffered } from 'expect-assertive';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { readResponse } from '../../../src/http/response/index.js';
import { plainResponse, serve, slowResponse } from '../../support/http.js';
import { failure, misuse } from '../../support/messages.js';
import '../../support/probe.js';
import { configureForTest } from '../../support/settings.js';

const { url, close } = await serve((request, response) => {
  if (request.url === '/cut') response.setHeader('content-length', 100);
  response.write('start', () => request.url === '/cut' && response.destroy());
});
afterAll(close);

describe('a fetch body', () => {
  test('is read once and stays readable', async () => {
    const response = slowResponse('a');
    const clone = vi.spyOn(response, 'clone');
    await Promise.all([expect(response).toProbeBody('a'), expect(response).not.toProbeBody('b')]);
    expect(await response.text()).toBe('a');
    expect(response).toProbeBody('a');
    expect(clone).toHaveBeenCalledOnce();
  });

  test('that the user has read is refused', async () => {
    const response = new Response('a');
    await response.text();
    expect(misuse(response, 'toProbeBody', '')).toMatchSnapshot();
    expect(response).toBeOk();
  });

  test('that is cut off is an error, not a shorter body', async () => {
    const message = await misuse(await fetch(`${url}/cut`), 'toProbeBody', 'start');
    expect(message).toContain('The body broke off after');
  });

  test('can be read in chunks from the start, again and again', async () => {
    const { body } = readResponse(await fetch(`${url}/endless`));
    for (let reader = 0; reader < 2; reader++) {
      for await (const chunk of body.chunks()) {
        expect(String(chunk)).toBe('start');
        break;
      }
    }
    body.close();
    expect(() => body.inHand()).toThrow('closed before it ended');
  });
});

describe('limits', () => {
  test('a stream that never ends, under fake timers too', async () => {
    configureForTest({ timeout: 30 });
    const response = await fetch(`${url}/endless`);
    vi.useFakeTimers();
    const message = await misuse(response, 'toProbeBody', '').finally(() => vi.useRealTimers());
    expect(message).toMatchSnapshot();
  });

  test('a stream that is always ready', async () => {
    configureForTest({ timeout: 30 });
    const body = new ReadableStream({
      pull: (controller) => controller.enqueue(new Uint8Array(0)),
    });
    expect(await misuse(new Response(body), 'toProbeBody', '')).toContain('limit of 30 ms');
  });

  test.each([
    ['a string', () => 'é'.repeat(513)],
    ['bytes', () => Buffer.alloc(1025)],
    ['a stream', () => new Response('a'.repeat(1025))],
    [
      'a compressed body',
      () => plainResponse(200, { 'content-encoding': 'gzip' }, gzipSync('a'.repeat(1025))),
    ],
  ])('%s past the size', async (_, subject) => {
    configureForTest({ maxBodyBytes: 1024 });
    expect(await misuse(subject(), 'toProbeBody', '')).toContain('larger than the limit of 1 KB');
  });

  test('a body at the size is read', async () => {
    configureForTest({ maxBodyBytes: 1024 });
    await expect(new Response('a'.repeat(1024))).toProbeBody(/^a{1024}$/);
  });

  test('a body past the size stays readable for the user', async () => {
    configureForTest({ maxBodyBytes: 1024 });
    const response = new Response('a'.repeat(1025));
    await misuse(response, 'toProbeBody', '');
    expect(await response.text()).toHaveLength(1025);
  });
});

describe('Content-Encoding', () => {
  test.each(['gzip', 'br', 'deflate'])('%s that a proxy already undid', (coding) => {
    expect(plainResponse(200, { 'content-encoding': coding }, Buffer.from('{"a":1}'))).toProbeBody(
      '{"a":1}',
    );
  });

  test('a damaged body is named', () => {
    const response = plainResponse(
      200,
      { 'content-encoding': 'gzip' },
      gzipSync('hello').subarray(0, 14),
    );
    expect(misuse(response, 'toProbeBody', '')).toMatchSnapshot();
    expect(failure(() => expect(response).toBeNotFound())).toContain('Received: 200 OK');
  });
});

test('buffered gives the same response back, and refuses anything else', async () => {
  const response = slowResponse('a');
  expect(await buffered(response)).toBe(response);
  await expect(buffered({})).rejects.toThrow('must be a response');
});
