import * as client2 from '@modelcontextprotocol/client';
import { Client as Client1 } from '@modelcontextprotocol/sdk/client/index.js';
import { InMemoryTransport } from '@modelcontextprotocol/sdk/inMemory.js';
import { Server } from '@modelcontextprotocol/sdk/server/index.js';
import { McpServer as McpServer1 } from '@modelcontextprotocol/sdk/server/mcp.js';
import {
  CallToolRequestSchema,
  ListToolsRequestSchema,
  McpError,
} from '@modelcontextprotocol/sdk/types.js';
import { McpServer as McpServer2 } from '@modelcontextprotocol/server';
import { mcpClient } from 'expect-assertive';
import { describe, expect, test } from 'vitest';
import { failure, misuse, usageError } from '../../support/messages.js';
import { createShop } from './fixtures/shop.js';
import {
  error,
  events,
  handWritten,
  notification,
  reply,
  said,
  stream,
  text,
  toolError,
} from './wire.js';

// What is easily taken for something else, or for nothing.

const inputSchema = { type: 'object' };

function lowLevel(tools, call) {
  const server = new Server({ name: 'low', version: '1' }, { capabilities: { tools: {} } });
  server.setRequestHandler(ListToolsRequestSchema, () => ({ tools }));
  server.setRequestHandler(CallToolRequestSchema, ({ params }) => call(params.name));
  return server;
}

describe('a tool that did not run', () => {
  test.each([
    ['1.x', 'misspelt', McpServer1, 'unlok'],
    ['1.x', 'disabled', McpServer1, 'refund'],
    ['2.x', 'misspelt', McpServer2, 'unlok'],
    ['2.x', 'disabled', McpServer2, 'refund'],
  ])('on %s, as it is %s, gives no tool error', async (_, __, McpServer, name) => {
    const answer = await (await mcpClient(createShop(McpServer))).callTool(name);
    expect(answer).toBeMcpError('unknownTool');
    expect(answer).not.toBeMcpToolError();
    expect(answer.body).not.toBeMcpToolError();
    expect(failure(() => expect(answer).toBeMcpToolError())).toMatchSnapshot();
    expect(usageError(() => expect(answer).not.toReturnMcpText('x'))).toContain('prove nothing');
  });

  test("is known by a handler's own words when it is not listed", async () => {
    const call = (name) => {
      if (name === 'thrown') throw new Error('Unknown tool: thrown');
      return toolError(name === 'hidden' ? 'City not found' : `No such tool ${name}`).result;
    };
    const client = await mcpClient(lowLevel([{ name: 'listed', inputSchema }], call));
    expect(await client.callTool('lsited')).toBeMcpError('unknownTool');
    expect(await client.callTool('thrown')).toBeMcpError('unknownTool');
    expect(await client.callTool('listed')).toBeMcpToolError('No such tool');
    expect(await client.callTool('hidden')).toBeMcpToolError('City not found');
  });
});

describe.each([
  ['1.x', Client1, (options) => [undefined, options]],
  ['2.x', client2.Client, (options) => [options]],
])('what the client of %s raises itself', (_, Client, withOptions) => {
  const outputSchema = { type: 'object', required: ['total'] };

  async function thrownBy(call, options?) {
    const [near, far] = InMemoryTransport.createLinkedPair();
    await lowLevel([{ name: 't', inputSchema, outputSchema }], call).connect(far);
    const client = new Client({ name: 'test', version: '1' });
    await client.connect(near);
    await client.listTools();
    return client.callTool({ name: 't' }, ...withOptions(options)).catch((thrown) => thrown);
  }

  test.each([{ structuredContent: {} }, {}])(
    'about the output %j is no error of the server',
    async (result) => {
      const thrown = await thrownBy(() => ({ content: [], ...result }));
      expect(thrown).not.toBeMcpSuccess();
      expect(failure(() => expect(thrown).toBeMcpError())).toMatchSnapshot();
    },
  );

  test.each([undefined, 'The user left'])(
    'at an abort for the reason %s is refused',
    async (reason) => {
      const controller = new AbortController();
      const thrown = await thrownBy(() => new Promise(() => controller.abort(reason)), {
        signal: controller.signal,
      });
      expect(misuse(thrown, 'toBeMcpError')).toContain('The client got no MCP reply');
    },
  );

  test('is told from the same words of a server', async () => {
    const thrown = await thrownBy(() => {
      throw new McpError(-32602, 'Structured content does not match upstream');
    });
    expect(thrown).toBeMcpError('invalidParams', 'upstream');
  });
});

test('other ways to report a missing resource or a finished task', () => {
  expect(error(-32601, "Resource not found: 'x://b'.")).toBeMcpError('resourceNotFound');
  expect(error(-32602, 'Resource x://b disabled')).toBeMcpError('resourceNotFound');
  expect(reply({ taskId: 'a', status: 'completed', ttl: 1 })).toBeMcpSuccess();
  expect(reply({ resultType: 'complete', taskId: 'a', status: 'completed' })).not.toBeMcpSuccess();
});

describe('the name of a notification', () => {
  const sent = [
    notification('notifications/tools/list_changed'),
    notification('notifications/progres'),
  ];

  test.each([
    'tools/listChanged',
    'notification/message',
    'logging/message',
    'tools/changed',
    'elicitation/create',
  ])('%s is refused under .not', (method) => {
    expect(usageError(() => expect(sent).not.toHaveMcpNotification(method))).toMatchSnapshot();
  });

  test("may be one of the server's own", () => {
    expect(sent).not.toHaveMcpNotification('notifications/acme/shipped');
    expect(sent).not.toHaveMcpNotification('notifications/custom');
    expect(sent).not.toHaveMcpNotification('progres', { step: 1 });
  });
});

describe('an inverse matcher holds for all', () => {
  const clean = expect.not.stringContaining('password');
  const leak = said('Done', 'password=abc');
  const tools = reply({
    tools: [
      { name: 'find', description: 'Finds.', inputSchema },
      { name: 'admin_reset', description: 'Resets a password.', inputSchema },
    ],
  });
  const resources = reply({ resources: [{ name: 'a', uri: 'file:///password' }] });
  const log = (level) => notification('notifications/message', { level, data: 'x' });
  const logs = [log('info'), log('error')];

  test.each([
    [leak, 'toReturnMcpText', clean],
    [leak, 'toReturnMcpContent', clean],
    [leak, 'toReturnMcpContent', { type: 'text', text: clean }],
    [leak, 'toReturnMcpContent', expect.not.objectContaining({ text: 'password=abc' })],
    [tools, 'toHaveMcpTool', expect.not.stringMatching(/^admin/)],
    [tools, 'toHaveMcpTool', /./, { description: clean }],
    [
      resources,
      'toListMcpResources',
      { names: expect.not.arrayContaining([expect.stringMatching(/password/)]) },
    ],
    [logs, 'toHaveMcpNotification', 'message', expect.not.objectContaining({ level: 'error' })],
    [
      logs,
      'toHaveMcpNotification',
      'message',
      { level: expect.not.stringMatching(/error/), data: 'x' },
    ],
  ])('case %#', (subject, matcher, ...args) => {
    expect(failure(() => expect(subject)[matcher](...args))).toMatchSnapshot();
    expect(subject).not[matcher](...args);
  });

  test('that the other keys pick', () => {
    const image = { type: 'image', mimeType: 'image/png', data: 'aGk=' };
    expect(reply({ content: [text('Done'), image] })).toReturnMcpContent(clean);
    expect(leak).toReturnMcpContent(clean, { index: 0 });
    expect(tools).toHaveMcpTool(expect.not.stringMatching(/^debug/));
    expect(tools).toHaveMcpTool('find', { description: clean });
    expect(logs).toHaveMcpNotification('message', { level: 'info', data: clean });
  });

  test('also those that come later on a stream, or on another page', async () => {
    const response = stream([events(log('info')), events(log('error')), events(said('ok'))]);
    const noError = expect.not.objectContaining({ level: 'error' });
    await failure(() => expect(response).toHaveMcpNotification('message', noError));
    const page = reply({ ...tools.result, nextCursor: '2' });
    expect(
      usageError(() => expect(page).toHaveMcpTool(expect.not.stringMatching(/^debug/))),
    ).toContain('one page of a longer list');
  });
});

describe('what a question does not look at', () => {
  const embedded = (held) => ({ type: 'resource', resource: { uri: 'a://env', ...held } });
  const asText = reply({ content: [text('Done'), embedded({ text: 'password=abc' })] });
  const asBlob = reply({ contents: [{ uri: 'a://env', blob: btoa('password=abc') }] });

  test('text in a resource', () => {
    expect(usageError(() => expect(asText).not.toReturnMcpText(/password/))).toMatchSnapshot();
    expect(usageError(() => expect(asBlob).not.toReturnMcpText(/password/))).toMatchSnapshot();
    usageError(() => expect(asText).toReturnMcpText(expect.not.stringContaining('password')));
    usageError(() => expect(asText).not.toReturnMcpContent(/password/));

    expect(asText).toReturnMcpContent({ text: /password/ });
    expect(asText).not.toReturnMcpContent({ type: 'text', text: /password/ });
    expect(asText).not.toReturnMcpText(/token/);
    expect(asBlob).not.toReturnMcpText(expect.any(String));
  });

  test('params that no notification has as a whole', () => {
    const logs = [notification('notifications/message', { level: 'error', data: 'x' })];
    expect(
      usageError(() => expect(logs).not.toHaveMcpNotification('message', { level: 'error' })),
    ).toMatchSnapshot();
    expect(logs).not.toHaveMcpNotification('message', { level: 'info' });
    expect(logs).not.toHaveMcpNotification('message', { level: 'error', data: 'y' });
  });

  test('the result of a task, and text under the wrong key', async () => {
    const results = {
      task: { task: { taskId: 'a', status: 'completed' } },
      slip: { contents: [text('hi')] },
    };
    const client = await mcpClient(handWritten({ 'tools/call': ({ name }) => results[name] }));
    const task = await client.callTool('task');
    expect(usageError(() => expect(task).not.toReturnMcpText('hi'))).toContain('prove nothing');
    expect(await client.callTool('slip')).not.toReturnMcpText('hi');
  });

  test('the other list of resources', () => {
    expect(
      usageError(() => expect(reply({ resources: [] })).not.toHaveMcpResource('a://{id}')),
    ).toMatchSnapshot();
    expect(
      usageError(() => expect(reply({ resourceTemplates: [] })).not.toHaveMcpResource('a://1')),
    ).toContain('Use listResources()');
  });
});
