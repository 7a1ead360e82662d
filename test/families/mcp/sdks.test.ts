import { randomUUID } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import { getRequestListener } from '@hono/node-server';
import * as client2 from '@modelcontextprotocol/client';
import { StdioClientTransport as Stdio2 } from '@modelcontextprotocol/client/stdio';
import { Client as Client1 } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport as Stdio1 } from '@modelcontextprotocol/sdk/client/stdio.js';
import { StreamableHTTPClientTransport as Http1 } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import { InMemoryTransport } from '@modelcontextprotocol/sdk/inMemory.js';
import { McpServer as McpServer1 } from '@modelcontextprotocol/sdk/server/mcp.js';
import { StreamableHTTPServerTransport } from '@modelcontextprotocol/sdk/server/streamableHttp.js';
import { WebStandardStreamableHTTPServerTransport as Web1 } from '@modelcontextprotocol/sdk/server/webStandardStreamableHttp.js';
import * as server2 from '@modelcontextprotocol/server';
import { mcpClient, mcpRequest } from 'expect-assertive';
import express from 'express';
import supertest from 'supertest';
import { describe, expect, onTestFinished, test } from 'vitest';
import { z } from 'zod';
import { createWeatherServer } from '../../../examples/mcp/weather.js';
import { serve } from '../../support/http.js';
import { misuse } from '../../support/messages.js';

const INFO = { name: 'test', version: '1' };
const QUESTION = { message: 'Sure?', requestedSchema: { type: 'object', properties: {} } };

function createServer(McpServer) {
  const server = createWeatherServer(McpServer);
  server.registerTool('slow', {}, async (context) => {
    const { progressToken } = (context.mcpReq ?? context)._meta;
    const notify = context.mcpReq?.notify ?? context.sendNotification;
    await notify({ method: 'notifications/progress', params: { progressToken, progress: 1 } });
    return { content: [] };
  });
  server.registerTool('confirm', {}, async ({ mcpReq, requestId }) => {
    if (!mcpReq) return server.server.elicitInput(QUESTION, { relatedRequestId: requestId });
    if (mcpReq.inputResponses) return { content: [{ type: 'text', text: 'Done' }] };
    return server2.inputRequired({
      inputRequests: { sure: server2.inputRequired.elicit(QUESTION) },
    });
  });
  server.registerTool('stall', {}, () => new Promise(() => {}));
  const region = z.string().meta({ 'x-mcp-header': 'Region' });
  server.registerTool('route', { inputSchema: z.object({ region }) }, (args) => ({
    content: [{ type: 'text', text: args.region }],
  }));
  return server;
}

function onTransport(McpServer, Transport, { json = false, sessions = false } = {}) {
  const open = new Map();
  return async (request) => {
    let transport = open.get(request.headers.get('mcp-session-id'));
    if (!transport) {
      transport = new Transport({
        enableJsonResponse: json,
        sessionIdGenerator: sessions ? randomUUID : undefined,
        onsessioninitialized: (id) => void open.set(id, transport),
      });
      await createServer(McpServer).connect(transport);
    }
    return transport.handleRequest(request);
  };
}
const sdk1 = (options?) => onTransport(McpServer1, Web1, options);
const sdk2 = (options?) =>
  server2.createMcpHandler(() => createServer(server2.McpServer), options).fetch;
const sdk2WithSessions = (json) =>
  onTransport(server2.McpServer, server2.WebStandardStreamableHTTPServerTransport, {
    json,
    sessions: true,
  });

async function onLoopback(handler) {
  const server = await serve(
    getRequestListener((request) => handler(request), { overrideGlobalObjects: false }),
  );
  onTestFinished(server.close);
  return `${server.url}/mcp`;
}

describe('mcpClient', () => {
  describe.each([
    ['1.x, SSE', sdk1(), '2025-11-25', false],
    ['1.x, JSON', sdk1({ json: true }), '2025-11-25', false],
    ['1.x, SSE, sessions', sdk1({ sessions: true }), '2025-11-25', true],
    ['1.x, JSON, sessions', sdk1({ json: true, sessions: true }), '2025-11-25', true],
    ['2.x, SSE, sessions', sdk2WithSessions(false), '2025-11-25', true],
    ['2.x, JSON, sessions', sdk2WithSessions(true), '2025-11-25', true],
    ['2.x, SSE', sdk2({ responseMode: 'sse' }), '2026-07-28', false],
    ['2.x, JSON, the newer era alone', sdk2({ legacy: 'reject' }), '2026-07-28', false],
  ])('on %s', (_, handler, protocol, hasSession) => {
    test.each(['in process', 'on loopback'])('%s', async (place) => {
      const client = await mcpClient(place === 'in process' ? handler : await onLoopback(handler));
      expect(client.protocol).toBe(protocol);
      expect(client.sessionId !== undefined).toBe(hasSession);
      expect(client.server).toBeMcpServer({ name: 'weather', protocol });
      expect(await client.callTool('forecast', { city: 'Málaga' })).toReturnMcpText(/^Málaga: sun/);
      expect(await client.callTool('forecast', { city: 7 })).toBeMcpToolError(/^Input validation/);
      expect(await client.callTool('route', { region: ' 東京\n' })).toReturnMcpText(' 東京\n');
      expect(await client.callTool('prévoir')).toBeMcpError('unknownTool', /^Tool prévoir/);
      expect(await client.readResource('weather://é')).toBeMcpError('resourceNotFound');
      expect(await client.listResourceTemplates()).toListMcpResources({ count: 0 });
      expect(await client.call('weather/control')).toBeMcpError('methodNotFound');
      expect(await client.notify('notifications/cancelled', { requestId: 99 })).toBeAccepted();

      await client.close();
      expect(await client.listTools()).toHaveStatus(hasSession ? 404 : 200);
    });
  });

  test.each(['2024-11-05', '2025-03-26', '2025-06-18'])('speaks %s', async (protocol) => {
    for (const handler of [sdk1({ sessions: true }), sdk2()]) {
      const client = await mcpClient(handler, { protocol });
      expect(client).toBeMcpServer({ protocol });
      expect(await client.listTools()).toHaveMcpTool('forecast');
    }
  });

  test.each([
    ['1.x', sdk1({ sessions: true }), { capabilities: { elicitation: { form: {} } } }],
    ['2.x, older era', sdk2WithSessions(false), { capabilities: { elicitation: { form: {} } } }],
    ['2.x', sdk2(), {}],
  ])('sees progress and requests for input on %s', async (_, handler, options) => {
    const client = await mcpClient(handler, options);
    expect(await client.callTool('slow')).toHaveMcpNotification('notifications/progress', {
      progress: 1,
    });
    const asked = await client.callTool('confirm');
    expect(asked).toRequireMcpInput();
    expect(asked).not.toBeMcpSuccess();
  });

  test('gives the input in a second call', async () => {
    const client = await mcpClient(sdk2());
    const inputResponses = { sure: { action: 'accept', content: {} } };
    expect(await client.call('tools/call', { name: 'confirm', inputResponses })).toReturnMcpText(
      'Done',
    );
  });
});

test('an Express app, with mcpClient and with supertest', async () => {
  const app = express().post('/rpc', express.json(), async (request, response) => {
    const transport = new StreamableHTTPServerTransport({});
    await createServer(McpServer1).connect(transport);
    await transport.handleRequest(request, response, request.body);
  });
  expect(await (await mcpClient(app, { path: '/rpc' })).listTools()).toHaveMcpTool('map');

  const request = mcpRequest().listTools().build();
  const response = await supertest(app)
    .post('/rpc')
    .set(Object.fromEntries(request.headers))
    .send(await request.text());
  expect(response).toHaveMcpTool('map');
  expect(misuse(response.body, 'toBeMcpSuccess')).toContain('Pass the response');
});

describe('mcpRequest', () => {
  test('does the handshake of the older era', async () => {
    const send = sdk1({ sessions: true });
    const greeting = await send(mcpRequest().initialize().build());
    await expect(greeting).toBeMcpServer({ protocol: '2025-11-25' });

    const request = mcpRequest().withSession(greeting.headers.get('mcp-session-id'));
    expect(await send(request.notify('notifications/initialized').build())).toBeAccepted();
    await expect(await send(request.listPrompts().build())).toHaveMcpPrompt('pack');
    await expect(await send(request.listResources().build())).toHaveMcpResource('weather://cities');
    await expect(await send(request.getPrompt('pack', { city: 'X' }).build())).toReturnMcpPrompt({
      count: 1,
    });
    await expect(await send(mcpRequest().listTools().build())).toBeMcpError(
      -32000,
      'not initialized',
    );
  });

  test('listens for changes', async () => {
    const handler = server2.createMcpHandler(() => createServer(server2.McpServer));
    const request = mcpRequest({ protocol: '2026-07-28' }).call('subscriptions/listen', {
      notifications: { toolsListChanged: true },
    });
    const response = await handler.fetch(request.build());
    await expect(response).toHaveMcpNotification('notifications/subscriptions/acknowledged');
    handler.notify.toolsChanged();
    await expect(response).toHaveMcpNotification('notifications/tools/list_changed', {});
  });

  test('meets the demands of the newer era, or breaks them on purpose', async () => {
    const handler = sdk2();
    const send = (builder) => handler(builder.build());
    const request = mcpRequest({ protocol: '2026-07-28' });
    await expect(await send(mcpRequest().discover())).toBeMcpServer({ name: 'weather' });
    await expect(await send(request.readResource('weather://cities'))).toReturnMcpText(/Ghent/);

    const { result } = await (await send(request.listTools())).json();
    const tool = result.tools.find(({ name }) => name === 'route');
    await expect(await send(request.callTool('route', { region: 'eu' }, tool))).toBeMcpSuccess();
    await expect(await send(request.callTool('route', { region: 'eu' }))).toBeMcpError(
      'headerMismatch',
    );
    await expect(await send(request.callTool('confirm'))).toBeMcpError(
      'missingRequiredClientCapability',
    );
    await expect(await send(request.listTools().withProtocol('2099-01-01'))).toBeMcpError(
      'unsupportedProtocolVersion',
    );
  });
});

describe('the official clients', () => {
  const first = () => new Client1(INFO);
  const second = (options?) => new client2.Client(INFO, options);
  const newer = (options?) => second({ versionNegotiation: { mode: 'auto' }, ...options });
  const script = fileURLToPath(new URL('fixtures/stdio.js', import.meta.url));
  const overStdio = (Transport, sdk) =>
    new Transport({ command: process.execPath, args: [script, sdk] });
  const overHttp = (Transport, handler) =>
    new Transport(new URL('http://localhost/mcp'), {
      fetch: (...args) => handler(new Request(...args)),
    });

  async function inMemory(McpServer) {
    const [near, far] = InMemoryTransport.createLinkedPair();
    await createServer(McpServer).connect(far);
    return near;
  }
  async function connected(client, transport) {
    await client.connect(await transport);
    onTestFinished(() => client.close());
    return client;
  }
  const settled = (promise) => promise.catch((thrown) => thrown);

  test.each([
    ['1.x to 1.x in memory', first, () => inMemory(McpServer1)],
    ['1.x to 2.x in memory', first, () => inMemory(server2.McpServer)],
    ['2.x to 1.x in memory', second, () => inMemory(McpServer1)],
    ['2.x to 2.x in memory', second, () => inMemory(server2.McpServer)],
    ['1.x to 1.x over stdio', first, () => overStdio(Stdio1, '1')],
    ['2.x to 2.x over stdio', newer, () => overStdio(Stdio2, '2')],
    ['2.x to 2.x over HTTP', newer, () => overHttp(client2.StreamableHTTPClientTransport, sdk2())],
  ])('%s', async (_, create, transport) => {
    const client = await connected(create(), transport());
    expect(client).toBeMcpServer({ name: 'weather', capabilities: 'tools.listChanged' });
    expect(await client.listTools()).toHaveMcpTool('forecast', { accepts: 'city' });
    expect(await client.getPrompt({ name: 'pack', arguments: { city: 'X' } })).toReturnMcpPrompt({
      count: 1,
    });
    const forecast = (city) => client.callTool({ name: 'forecast', arguments: { city } });
    expect(await forecast('Ghent')).toReturnMcpStructured({ sky: 'rain', celsius: 11 });
    expect(await forecast('Ys')).toBeMcpToolError('City Ys not found');
    expect(await settled(client.callTool({ name: 'nope' }))).toBeMcpError('unknownTool');
    await expect(client.readResource({ uri: 'x://y' })).rejects.toBeMcpError(
      'resourceNotFound',
      /^Resource/,
    );
  });

  test.each([
    ['1.x', first, Http1],
    ['2.x', second, client2.StreamableHTTPClientTransport],
  ])('what %s throws for an HTTP status', async (_, create, Transport) => {
    const thrownFor = (response) =>
      settled(create().connect(overHttp(Transport, async () => response)));
    const refused = await thrownFor(new Response('Who are you?', { status: 401 }));
    expect(misuse(refused, 'toBeMcpError', 401)).toMatchSnapshot();
    // SDK 1.x gives this one the code -1, which is also that of userRejected.
    const page = await thrownFor(new Response('<p>', { headers: { 'content-type': 'text/html' } }));
    expect(misuse(page, 'toBeMcpError', 'userRejected')).toContain('Unexpected content type');

    const connecting = create().connect(overHttp(Transport, sdk2({ legacy: 'reject' })));
    await expect(connecting).rejects.toBeMcpError('unsupportedProtocolVersion');
  });

  test("a client's own timeout is no error of the server", async () => {
    const one = await connected(first(), inMemory(McpServer1));
    const two = await connected(second(), inMemory(McpServer1));
    for (const thrown of [
      await settled(one.callTool({ name: 'stall' }, undefined, { timeout: 1 })),
      await settled(two.callTool({ name: 'stall' }, { timeout: 1 })),
    ]) {
      expect(misuse(thrown, 'toBeMcpError')).toContain('Request timed out');
    }
  });

  test('2.x throws a request for input that it is told not to answer', async () => {
    const options = { capabilities: { elicitation: {} }, inputRequired: { autoFulfill: false } };
    const client = await connected(
      newer(options),
      overHttp(client2.StreamableHTTPClientTransport, sdk2()),
    );
    expect(client).toBeMcpServer({ protocol: '2026-07-28' });
    await expect(client.callTool({ name: 'confirm' })).rejects.toRequireMcpInput();
  });

  test('a client that cannot tell is refused', async () => {
    expect(misuse(first(), 'toBeMcpServer')).toContain('not connected');
    const client = await connected(first(), inMemory(McpServer1));
    expect(misuse(client, 'toBeMcpServer', { protocol: '2025-11-25' })).toContain('does not tell');
  });
});
