import * as client2 from '@modelcontextprotocol/client';
import { Client as Client1 } from '@modelcontextprotocol/sdk/client/index.js';
import * as types1 from '@modelcontextprotocol/sdk/types.js';
import { mcpClient } from 'expect-assertive';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { failure, misuse, usageError } from '../../support/messages.js';
import { handWritten, reply, said, text } from './wire.js';

describe('a result is a success when the official clients take it', () => {
  const labels = {
    name: 'a',
    title: 'A',
    description: 'An a',
    icons: [{ src: 'a.png', mimeType: 'image/png', sizes: ['any'], theme: 'dark' }],
    _meta: {},
  };
  const annotations = { audience: ['user'], priority: 0.5, lastModified: '2024-02-29T09:00:00Z' };
  const resource = { ...labels, uri: 'a://b', mimeType: 'a/b', size: 1, annotations };
  const contents = [
    { uri: 'a://b', mimeType: 'a/b', text: 'hi', _meta: {} },
    { uri: 'a://b', blob: 'aGk=' },
  ];
  const blocks = [
    { ...text('hi'), annotations, _meta: {} },
    { type: 'image', data: 'aGk=', mimeType: 'a/b' },
    { type: 'audio', data: 'aGk=', mimeType: 'a/b' },
    { type: 'resource_link', ...resource },
    ...contents.map((one) => ({ type: 'resource', resource: one })),
  ];
  const schema = { type: 'object', properties: { a: {} }, required: ['a'] };
  const tool = {
    ...labels,
    inputSchema: schema,
    outputSchema: schema,
    annotations: {
      title: 'A',
      readOnlyHint: true,
      destructiveHint: false,
      idempotentHint: true,
      openWorldHint: false,
    },
    execution: { taskSupport: 'optional' },
  };
  const RESULTS = {
    'tools/call': { content: blocks, structuredContent: { a: 1 }, isError: false, _meta: {} },
    'tools/list': { tools: [tool], nextCursor: 'b' },
    'prompts/list': {
      prompts: [{ ...labels, arguments: [{ name: 'a', description: 'A', required: true }] }],
    },
    'prompts/get': { description: 'A', messages: [{ role: 'user', content: blocks[0] }] },
    'resources/list': { resources: [resource] },
    'resources/templates/list': {
      resourceTemplates: [{ ...labels, uriTemplate: 'a://{b}', mimeType: 'a/b', annotations }],
    },
    'resources/read': { contents },
    'completion/complete': { completion: { values: ['a'], total: 1, hasMore: false } },
  };
  const NEWER_MARKS = { resultType: 'complete', ttlMs: 0, cacheScope: 'private' };
  const REPLACEMENTS = [
    ...[undefined, null, false, 0, -1, 1.5, {}, [], ['a'], [7], [{}], { type: 'object' }],
    ...['', 'hi', 'a', 'aG k=', 'aGk==', 'text', 'image', 'object', 'user'],
    ...['2025-02-29T09:00:00Z', '2025-01-01T09:00Z', '2025-01-01T09:00:00.5+01:00', '2025-01-01'],
  ];

  const pathsIn = (value) =>
    typeof value !== 'object'
      ? []
      : Object.keys(value).flatMap((key) => [
          [key],
          ...pathsIn(value[key]).map((rest) => [key, ...rest]),
        ]);

  /** Results in which one field is replaced or left out. */
  const mutants = (marks) =>
    fc.constantFrom(...Object.keys(RESULTS)).chain((method) => {
      const good = { ...RESULTS[method], ...marks };
      return fc
        .tuple(fc.constantFrom(...pathsIn(good)), fc.constantFrom(...REPLACEMENTS))
        .map(([path, value]) => {
          const result = JSON.parse(JSON.stringify(good));
          path.slice(0, -1).reduce((parent, key) => parent[key], result)[path.at(-1)] = value;
          return { method, result: JSON.parse(JSON.stringify(result)) };
        });
    });

  let current;
  const info = { name: 'test', version: '1' };
  const capabilities = { tools: {}, prompts: {}, resources: {}, completions: {} };
  const resultFor = (method) =>
    ({
      initialize: { protocolVersion: '2025-11-25', capabilities, serverInfo: info },
      'server/discover': { supportedVersions: ['2026-07-28'], capabilities, ...NEWER_MARKS },
    })[method] ?? current;

  /** Answers whether the client takes the current result. One that it drops would time out. */
  async function official(client, ...schemaFor) {
    let drop;
    const transport = {
      start: async () => {},
      close: async () => {},
      async send({ id, method }) {
        if (id !== undefined) {
          queueMicrotask(() => transport.onmessage(reply(resultFor(method), id)));
        }
      },
    };
    await client.connect(transport);
    client.onerror = () => drop?.abort();
    return (method) => {
      drop = new AbortController();
      const schemas = schemaFor.map((find) => find(method));
      return client.request({ method, params: {} }, ...schemas, { signal: drop.signal }).then(
        () => true,
        () => false,
      );
    };
  }
  const ours = (protocol) =>
    mcpClient(
      async (request) => {
        const { id, method } = await request.json();
        return id === undefined
          ? new Response(null, { status: 202 })
          : Response.json(reply(resultFor(method), id));
      },
      { protocol },
    );
  const isSuccess = (subject) => expect.toBeMcpSuccess().asymmetricMatch(subject);
  const SCHEMAS = {
    'tools/call': 'CallToolResult',
    'tools/list': 'ListToolsResult',
    'prompts/list': 'ListPromptsResult',
    'prompts/get': 'GetPromptResult',
    'resources/list': 'ListResourcesResult',
    'resources/templates/list': 'ListResourceTemplatesResult',
    'resources/read': 'ReadResourceResult',
    'completion/complete': 'CompleteResult',
  };
  const schemaOf1 = (method) => types1[`${SCHEMAS[method]}Schema`];
  const RUNS = { seed: 17, numRuns: 250 };

  test.each([
    [
      '2025-11-25',
      {},
      () => [official(new Client1(info), schemaOf1), official(new client2.Client(info))],
    ],
    [
      '2026-07-28',
      NEWER_MARKS,
      () => [official(new client2.Client(info, { versionNegotiation: { mode: 'auto' } }))],
    ],
  ])('in %s', { timeout: 60_000 }, async (protocol, marks, connect) => {
    const [client, ...judges] = await Promise.all([ours(protocol), ...connect()]);
    const seen = new Set();
    const property = fc.asyncProperty(mutants(marks), async ({ method, result }) => {
      current = result;
      const isTaken = (await Promise.all(judges.map((takes) => takes(method)))).every(Boolean);
      seen.add(isTaken);
      expect(isSuccess(await client.call(method))).toBe(isTaken);
    });
    await fc.assert(property, RUNS);
    expect(seen).toEqual(new Set([true, false]));
  });

  test('in a message whose revision is not known, when either takes it', () => {
    const property = fc.property(mutants({}), ({ method, result }) => {
      // Without its main key, nothing tells what kind of result it is meant to be.
      fc.pre(method === 'tools/call' || Object.keys(RESULTS[method]).every((key) => key in result));
      const isTaken =
        schemaOf1(method).safeParse(result).success ||
        !client2.specTypeSchemas[SCHEMAS[method]]['~standard'].validate(result).issues;
      expect(isSuccess(reply(result))).toBe(isTaken);
    });
    fc.assert(property, RUNS);
  }, 60_000);
});

describe('a malformed result', () => {
  const untyped = { name: 'find', inputSchema: { properties: { q: { type: 'string' } } } };

  test.each([
    [{ content: 'hi' }, 'toBeMcpSuccess'],
    [{ content: [text({ total: 3 }), { type: 'json' }, 'done'] }, 'toBeMcpSuccess'],
    [{ content: [text('hi'), text(7)] }, 'toReturnMcpText', 'hi'],
    [{ content: 'Boom', isError: true }, 'toBeMcpToolError'],
    [{ tools: [untyped] }, 'toHaveMcpTool', 'find'],
    [{ tools: [], nextCursor: 2 }, 'toListMcpTools', { count: 0 }],
    [{ tools: [], nextCursor: null }, 'toListMcpTools'],
    [{ tools: {} }, 'toListMcpTools'],
    [{ messages: [{ role: 'system', content: 'hi' }] }, 'toReturnMcpPrompt'],
    [{ protocolVersion: '2025-11-25', capabilities: { tools: true } }, 'toBeMcpServer'],
  ])('%j fails %s', (result, matcher, ...args) => {
    expect(failure(() => expect(reply(result))[matcher](...args))).toMatchSnapshot();
    expect(reply(result)).not.toBeMcpSuccess();
  });

  test('rules nothing out', () => {
    const paged = reply({ tools: [], nextCursor: 2 });
    expect(usageError(() => expect(paged).not.toHaveMcpTool('admin'))).toMatchSnapshot();
    expect(
      usageError(() => expect(reply({ content: 'secret' })).not.toReturnMcpText(/secret/)),
    ).toContain('content should be a list');
    expect(usageError(() => expect(said({ a: 'secret' })).not.toReturnMcpText(/secret/))).toContain(
      'content[0].text should be a string',
    );
    expect(
      usageError(() => expect(reply({ content: 'Boom', isError: true })).not.toBeMcpToolError()),
    ).toContain('content should be a list');
    expect(failure(() => expect(reply({ tools: [untyped] })).not.toHaveMcpTool('find'))).toContain(
      'a list with "find"',
    );
  });

  test('is judged by the method that mcpClient sent', async () => {
    const client = await mcpClient(
      handWritten({
        'tools/list': () => ({}),
        'files/read': () => ({ content: 'hi' }),
        'tools/call': (_, id) => new Response(JSON.stringify(reply({}, id))),
      }),
    );
    expect(await client.call('files/read')).toBeMcpSuccess();
    const tools = await client.listTools();
    expect(failure(() => expect(tools).toListMcpTools())).toContain(
      'tools should be a list, but is not set',
    );
    const called = await client.callTool('t');
    expect(failure(() => expect(called).toBeMcpSuccess())).toMatchSnapshot();
  });

  test('may be so by a key beside it', () => {
    expect(misuse({ ...said('hi'), ok: true }, 'toBeMcpSuccess')).toContain(
      'the key "ok" beside its result',
    );
  });
});

test('a block that is null fails as an assertion, and is shown', () => {
  const broken = reply({ content: [null] });
  expect(failure(() => expect(broken).toReturnMcpContent({ type: 'text' }))).toContain('null');
});
