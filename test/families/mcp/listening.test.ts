import { once } from 'node:events';
import { createServer } from 'node:http';
import { getRequestListener } from '@hono/node-server';
import { McpServer as McpServer1 } from '@modelcontextprotocol/sdk/server/mcp.js';
import { SSEServerTransport } from '@modelcontextprotocol/sdk/server/sse.js';
import { WebStandardStreamableHTTPServerTransport as Web1 } from '@modelcontextprotocol/sdk/server/webStandardStreamableHttp.js';
import * as sdk2 from '@modelcontextprotocol/server';
import { mcpClient, mcpRequest } from 'expect-assertive';
import { describe, expect, onTestFinished, test } from 'vitest';
import { failure, usageError } from '../../support/messages.js';
import { createShop } from './fixtures/shop.js';
import { events, handWritten, notification, reply, said, stream } from './wire.js';

const CAN_ANSWER = { capabilities: { elicitation: { form: {} } } };

async function inSession(McpServer, Transport, enableJsonResponse = false) {
  const transport = new Transport({ sessionIdGenerator: () => 's', enableJsonResponse });
  await createShop(McpServer).connect(transport);
  return (request) => transport.handleRequest(request);
}
const shop1 = (json?) => inSession(McpServer1, Web1, json);

async function onLoopback(listener) {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  // This waits for every connection, so a stream that is left open would hang it.
  onTestFinished(() => new Promise((resolve) => server.close(resolve)));
  return `http://127.0.0.1:${server.address().port}`;
}
const asListener = (handler) =>
  getRequestListener((request) => handler(request), { overrideGlobalObjects: false });

function overHttpSse() {
  let transport;
  return async (request, response) => {
    if (request.url.startsWith('/messages')) return transport.handlePostMessage(request, response);
    if (request.method !== 'GET') return response.writeHead(405).end();
    transport = new SSEServerTransport('/messages', response);
    await createShop(McpServer1).connect(transport);
  };
}

describe.each([
  ['1.x', () => shop1()],
  ['1.x with JSON replies', () => shop1(true)],
  ['1.x as a Node listener', async () => asListener(await shop1())],
  ['1.x at a URL', async () => onLoopback(asListener(await shop1()))],
  ['1.x over HTTP+SSE', overHttpSse],
  ['1.x in memory', () => createShop(McpServer1)],
  ['2.x', () => inSession(sdk2.McpServer, sdk2.WebStandardStreamableHTTPServerTransport)],
  ['2.x in memory', () => createShop(sdk2.McpServer)],
])('what %s ties to no request', (_, server) => {
  test('belongs to the call during which it was sent', async () => {
    const client = await mcpClient(await server(), CAN_ANSWER);
    for (let round = 0; round < 3; round++) {
      const logged = await client.callTool('log');
      expect(logged.notifications).toEqual([
        { method: 'notifications/message', params: { level: 'error', data: 'disk full' } },
      ]);
      expect(await client.callTool('quiet')).not.toHaveMcpNotification('message');
    }
    expect(await client.callTool('refund')).toBeMcpError('unknownTool');
    expect(await client.callTool('unlock')).toHaveMcpNotification('tools/list_changed');
    expect(await client.callTool('refund')).toBeMcpSuccess();
    expect(await client.callTool('confirm')).toRequireMcpInput();

    const [logged] = await Promise.all([client.callTool('log'), client.callTool('quiet')]);
    expect(logged).toHaveMcpNotification('message');
  });
});

test('since 2026-07-28, changes to lists are subscribed to', async () => {
  const handler = sdk2.createMcpHandler(() => {
    const server = new sdk2.McpServer(
      { name: 'shop', version: '1' },
      { capabilities: { resources: { subscribe: true } } },
    );
    server.registerTool('quiet', {}, () => ({ content: [] }));
    server.registerTool('unlock', {}, () => (handler.notify.toolsChanged(), { content: [] }));
    return server;
  });
  const client = await mcpClient(handler);
  expect(await client.callTool('unlock')).toHaveMcpNotification('tools/list_changed', {});
  const quiet = await client.callTool('quiet');
  expect(quiet.notifications).toEqual([]);
  expect(quiet).not.toHaveMcpNotification('tools/list_changed');
  expect(
    usageError(() => expect(quiet).not.toHaveMcpNotification('resources/updated')),
  ).toMatchSnapshot();
});

describe('a stream that was not heard', () => {
  const log = notification('notifications/message', { level: 'info', data: 'hi' });

  async function callWith(onGet, headers = { 'mcp-session-id': 's' }) {
    const server = handWritten({
      initialize: (_, id) =>
        Response.json(reply({ protocolVersion: '2025-06-18', capabilities: { logging: {} } }, id), {
          headers,
        }),
      'tools/call': () => said('ok').result,
    });
    const client = await mcpClient((request) =>
      request.method === 'GET' ? onGet() : server(request),
    );
    return client.callTool('t');
  }
  const status = (code) => () => new Response(null, { status: code });

  test('is none where the server offers none', async () => {
    expect(await callWith(status(405))).not.toHaveMcpNotification('message');
    expect(await callWith(status(400), {})).not.toHaveMcpNotification('message');
    expect(await callWith(() => stream([events(log)], () => {}), {})).toHaveMcpNotification(
      'message',
    );
  });

  test.each([
    ['refused', status(500)],
    ['cut', () => stream([])],
    ['garbled', () => stream(['data: {\n\n'], () => {})],
    ['never opened', () => new Promise((resolve) => onTestFinished(() => resolve(stream([]))))],
  ])('as it was %s rules nothing out', async (_, onGet) => {
    const answer = await callWith(onGet);
    expect(answer).toReturnMcpText('ok');
    expect(usageError(() => expect(answer).not.toHaveMcpNotification('message'))).toMatchSnapshot();
    expect(failure(() => expect(answer).toHaveMcpNotification('message'))).toContain('GET stream');
  });

  test('as it opened only after the request was sent', async () => {
    let open;
    const opening = new Promise((resolve) => (open = () => resolve(stream([], () => {}))));
    const server = handWritten({
      initialize: () => ({ protocolVersion: '2025-06-18', capabilities: { logging: {} } }),
      'tools/call': () => (open(), said('ok').result),
    });
    const client = await mcpClient((request) =>
      request.method === 'GET' ? opening : server(request),
    );
    const answer = await client.call('tools/call');
    expect(usageError(() => expect(answer).not.toHaveMcpNotification('message'))).toContain(
      'did not open in time',
    );
  });

  test('as the test holds it itself', async () => {
    const handler = await shop1();
    const client = await mcpClient(handler);
    await client.callTool('quiet');
    const headers = { accept: 'text/event-stream', 'mcp-session-id': client.sessionId };
    const own = await handler(new Request('http://localhost/mcp', { headers }));

    const logged = await client.callTool('log');
    await expect(own).toHaveMcpNotification('message');
    expect(usageError(() => expect(logged).not.toHaveMcpNotification('message'))).toContain(
      'held by another listener',
    );
  });

  test('as the subject is one response of a session', async () => {
    const handler = await shop1();
    await mcpClient(handler);
    const response = await handler(mcpRequest().withSession('s').callTool('log').build());
    expect(
      await usageError(() => expect(response).not.toHaveMcpNotification('message')),
    ).toMatchSnapshot();
    await expect(response).not.toHaveMcpNotification('progress');
  });

  test('as it ended before the reply', async () => {
    const client = await mcpClient(handWritten({ 'tools/call': () => stream([events(log)]) }));
    const cut = await client.callTool('t');
    expect(cut).toHaveMcpNotification('message');
    expect(usageError(() => expect(cut).not.toHaveMcpNotification('progress'))).toMatchSnapshot();
    expect(
      await usageError(() => expect(stream([': hi\n\n'])).not.toHaveMcpNotification('progress')),
    ).toContain('The reply never came');
    expect([log]).not.toHaveMcpNotification('progress');
  });
});

test('a server that could not ask may well need input', async () => {
  const asked = await (await mcpClient(createShop(McpServer1))).callTool('confirm');
  expect(usageError(() => expect(asked).not.toRequireMcpInput())).toMatchSnapshot();
  expect(failure(() => expect(asked).toRequireMcpInput())).toContain('Declare it');
});

describe('HTTP+SSE', () => {
  const serving = (onGet, onPost) => (request) => {
    if (request.method === 'GET') return onGet();
    return request.url.endsWith('/sse') ? new Response(null, { status: 404 }) : onPost(request);
  };

  test('posts to the same server, whichever host it names', async () => {
    const urls = [];
    const app = serving(
      () => stream(['event: endpoint\ndata: http://elsewhere.test/post?s=1\n\n'], () => {}),
      ({ url }) => (urls.push(url), new Response(null, { status: 403 })),
    );
    expect(await usageError(() => mcpClient(app, { path: '/sse' }))).toMatchSnapshot();
    expect(urls).toEqual(['http://localhost/post?s=1']);
  });

  test('is not blamed where no endpoint is named', async () => {
    const app = serving(() => new Response('Hello'));
    expect(await usageError(() => mcpClient(app, { path: '/sse' }))).toContain('POST /sse → 404');
  });
});

test('on a shared line, progress goes to the call that has its token', async () => {
  const server = new McpServer1({ name: 'steps', version: '1' });
  server.registerTool('quiet', {}, () => ({ content: [] }));
  server.registerTool('step', {}, async ({ _meta: { progressToken }, sendNotification }) => {
    await sendNotification({
      method: 'notifications/progress',
      params: { progressToken, progress: 1 },
    });
    return { content: [] };
  });
  const client = await mcpClient(server);
  await client.listTools();

  const [quiet, step] = await Promise.all([client.callTool('quiet'), client.callTool('step')]);
  expect(step).toHaveMcpNotification('progress', { progress: 1 });
  expect(quiet).not.toHaveMcpNotification('progress');
  const own = await client.call('tools/call', { name: 'step', _meta: { progressToken: 'mine' } });
  expect(own).toHaveMcpNotification('progress', { progressToken: 'mine', progress: 1 });
});
