import { buffered, expectThat, mcpClient, mcpRequest } from 'expect-assertive';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { plainResponse, serve } from '../../support/http.js';
import { failure, misuse, usageError } from '../../support/messages.js';
import { configureForTest } from '../../support/settings.js';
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

const log = notification('notifications/message', { data: 'é' });
const serverRequest = (method) => ({ jsonrpc: '2.0', id: 1, method });
const stayOpen = () => {};

describe('reading a response', () => {
  const busy = `id: 0\ndata: \n\n: alive\n\nevent: ping\ndata: hi\n\n${events(log, serverRequest('ping'), said('Grüß'))}`;

  test('picks the reply, however the stream is cut and its lines end', async () => {
    const cuts = fc.uniqueArray(fc.nat(busy.length), { maxLength: 8 });
    const property = fc.asyncProperty(
      fc.constantFrom('\n', '\r\n', '\r'),
      cuts,
      async (end, at) => {
        const bytes = Buffer.from(busy.replaceAll('\n', end));
        const starts = [0, ...at.sort((a, b) => a - b)];
        const response = stream(
          starts.map((start, index) => bytes.subarray(start, starts[index + 1])),
          stayOpen,
        );
        await expectThat(response)
          .toReturnMcpText('Grüß')
          .toHaveMcpNotification(log.method, log.params);
      },
    );
    await fc.assert(property, { seed: 6, numRuns: 50 });
  });

  test('is synchronous when the body is in hand, which stays readable', async () => {
    const response = await buffered(stream([busy]));
    const json = JSON.stringify([log, said('Grüß')]);
    const subjects = [
      response,
      busy,
      json,
      Buffer.from(`\ufeff${json}`),
      plainResponse(200, {}, said('Grüß')),
    ];
    for (const subject of subjects) expect(subject).toEqual(expect.toReturnMcpText('Grüß'));
    expect(await response.text()).toBe(busy);
  });

  test('stops at a notification or a request for input on a stream that has no reply yet', async () => {
    const response = stream([events(log), events(serverRequest('roots/list'))], stayOpen);
    await expect(response).toHaveMcpNotification(log.method);
    await expect(response).toRequireMcpInput();
    configureForTest({ timeout: 20 });
    expect(await usageError(() => expect(response).not.toBeMcpSuccess())).toMatchSnapshot();
  });

  const html = { 'content-type': 'text/html' };
  test.each([
    ['a stream with no reply', () => stream(['id: 1\ndata:\n\n', events(log)])],
    ['an event that is cut short', () => stream([events(said('hi')).trim()])],
    ['an event that is not JSON', () => stream(['data: {"jsonrpc"\n\n'], stayOpen)],
    ['a batch', () => stream([events(said('a'), error(-1, 'b'))], stayOpen)],
    [
      'a 401',
      () =>
        Response.json(
          { error: 'invalid_token' },
          { status: 401, headers: { 'www-authenticate': 'Bearer' } },
        ),
    ],
    ['an error page', () => new Response('<h1>Bad Gateway</h1>', { status: 502, headers: html })],
    ['a page', () => new Response('<h1>Welcome</h1>', { headers: html })],
    ['a redirect', () => new Response(null, { status: 307, headers: { location: '/mcp/' } })],
    ['a 202', () => new Response(null, { status: 202 })],
    ['an empty 200', () => new Response('')],
    ['a result under 500', () => Response.json(said('hi'), { status: 500 })],
    ['other JSON', () => Response.json({ ok: true })],
  ])('names the cause of %s', async (_, respond) => {
    const negated = await usageError(() => expect(respond()).not.toHaveMcpTool('x'));
    const message = await usageError(() => expect(respond()).toBeMcpSuccess());
    expect(message).toMatchSnapshot();
    expect(negated.split('\n').slice(1)).toEqual(message.split('\n').slice(1));
  });

  test.each(
    [
      null,
      { ok: true },
      { status: 'ok', headers: { authorization: 'secret' } },
      new TypeError('fetch failed'),
      [7],
      { jsonrpc: '1.0', id: 1, result: {} },
      { jsonrpc: '2.0', id: 1 },
      { jsonrpc: '2.0', result: {} },
      { jsonrpc: '2.0', id: 1, result: 'ok' },
      { jsonrpc: '2.0', id: 1, error: 'no' },
      { ...said('hi'), ...error(-1, 'No') },
    ].map((subject) => [subject]),
  )('refuses the subject %j', (subject) => {
    expect(misuse(subject, 'toBeMcpSuccess').split('\n\n').slice(1).join('\n')).toMatchSnapshot();
  });

  test('keeps to the limits', async () => {
    const deep = `{"jsonrpc":"2.0","id":1,"result":{"a":${'['.repeat(50_000)}${']'.repeat(50_000)}}}`;
    expect(misuse(deep, 'toBeMcpSuccess')).toContain('limit of 1,000 levels');
    expect(misuse(JSON.parse(deep), 'toBeMcpSuccess')).toContain('limit of 1,000 levels');
    configureForTest({ maxBodyBytes: 1024 });
    const flood = stream(Array(50).fill(events(log)), stayOpen);
    expect(await usageError(() => expect(flood).toBeMcpSuccess())).toContain('limit of 1 KB');
  });
});

describe('mcpRequest', () => {
  const sent = async (builder) => {
    const request = builder.build();
    return {
      url: request.url,
      headers: Object.fromEntries(request.headers),
      body: await request.json(),
    };
  };
  const modern = mcpRequest({ url: 'https://example.test/rpc', protocol: '2026-07-28' });

  test('writes each era as it should be', async () => {
    expect(await sent(mcpRequest().initialize())).toMatchSnapshot();
    expect(
      await sent(
        mcpRequest({ url: '/rpc' }).withToken('t').withSession('s').withId('a').listTools('2'),
      ),
    ).toMatchSnapshot();
    expect(
      await sent(modern.callTool('add', { a: 1 }).withMeta({ progressToken: 7 })),
    ).toMatchSnapshot();
    expect((await sent(mcpRequest().withId(3).notify('n'))).body).toEqual({
      jsonrpc: '2.0',
      method: 'n',
    });
    expect((await sent(modern.call('m').withHeader('mcp-method', 'x'))).headers['mcp-method']).toBe(
      'x',
    );
  });

  test('any name survives in a header', () => {
    const names = fc.oneof(
      fc.string({ unit: 'grapheme' }),
      fc.constantFrom('a\r\nb: c', ' a', '=?base64?a?='),
    );
    const property = fc.property(
      names.filter((name) => name.trim() !== ''),
      (name) => {
        const header = modern.getPrompt(name).build().headers.get('mcp-name');
        const [, encoded] = /^=\?base64\?(.*)\?=$/.exec(header) ?? [];
        expect(encoded === undefined ? header : Buffer.from(encoded, 'base64').toString()).toBe(
          name,
        );
      },
    );
    fc.assert(property, { seed: 6 });
  });

  test('mirrors the arguments that a tool marks', async () => {
    const marked = (name) => ({ 'x-mcp-header': name });
    const properties = {
      a: marked('A'),
      b: marked('B'),
      c: { properties: { d: marked('D') } },
      e: marked('no good'),
    };
    const args = { a: false, b: null, c: { d: 42 }, e: 'x', f: 1 };
    const { headers } = await sent(modern.callTool('t', args, { inputSchema: { properties } }));
    const mirrored = Object.entries(headers).filter(([name]) => name.startsWith('mcp-param-'));
    expect(mirrored).toEqual([
      ['mcp-param-a', 'false'],
      ['mcp-param-d', '42'],
    ]);
  });

  test('refuses', () => {
    const mistakes = [
      () => mcpRequest({ protocol: 'latest' }),
      () => mcpRequest({ url: 'localhost:3000' }),
      () => modern.build(),
      () => modern.callTool({ name: 'add' }),
      () => modern.callTool('add', [1]),
      () => modern.callTool('add', { a: NaN }).build(),
      () => modern.callTool('add', { a: 2n ** 64n }).build(),
      () => modern.withToken('secret\r\nX-Admin: 1'),
      () => modern.withSession(null),
      () => modern.withHeader('a b', 'c'),
    ];
    expect(mistakes.map(usageError)).toMatchSnapshot();
  });
});

describe('mcpClient', () => {
  const withTool = (tool, call) =>
    handWritten({ 'tools/list': () => ({ tools: [{ name: 't', ...tool }] }), 'tools/call': call });

  test('a reply can be read, and is a response too', async () => {
    const client = await mcpClient(
      withTool({}, (_, id) => stream([events(log, { ...said('hi'), id })])),
    );
    const answer = await client.callTool('t');
    expect(answer).toMatchObject({
      result: { content: [text('hi')] },
      notifications: [{ params: log.params }],
    });
    expectThat(answer)
      .toBeOk()
      .toHaveContentType('text/event-stream')
      .toHaveJsonPath('result.content.0.text', 'hi');
    expect((await client.listPrompts()).error.code).toBe(-32601);
    expect(failure(() => expect(answer).toReturnMcpText('ho'))).toMatchSnapshot();
    expect(misuse(client, 'toHaveMcpTool', 't')).toMatchSnapshot();
  });

  test('returns at its own reply, answers the server, and closes the stream', async () => {
    const cancelled = vi.fn();
    const answers = [];
    const server = withTool({}, (_, id) => {
      const asks = [serverRequest('ping'), serverRequest('roots/list')];
      return stream(
        [events(...asks), events({ ...said('old'), id: 99 }), events({ ...said('new'), id })],
        cancelled,
      );
    });
    const client = await mcpClient(async (request) => {
      const message = await request.clone().json();
      if (!message.method) answers.push(message.result ?? message.error.code);
      return server(request);
    });
    expect(await client.callTool('t')).toReturnMcpText('new');
    expect(answers).toEqual([{}, -32601]);
    await vi.waitFor(() => expect(cancelled).toHaveBeenCalledOnce());
  });

  test('a reply to another request is no reply', async () => {
    const client = await mcpClient(withTool({}, () => Response.json(reply({ content: [] }, '7'))));
    expect(misuse(await client.callTool('t'), 'toBeMcpSuccess')).toMatchSnapshot();
  });

  test("a tool's own word about another tool is not unknownTool", async () => {
    const client = await mcpClient(withTool({}, () => toolError('Unknown tool: hammer').result));
    expect(await client.callTool('t')).not.toBeMcpError('unknownTool');
    expect(await client.callTool('hammer')).toBeMcpError('unknownTool');
  });

  describe('pages', () => {
    const paging = (next) =>
      handWritten({
        'tools/list': ({ cursor = '0' } = {}) => ({
          tools: [{ name: `t${cursor}`, inputSchema: { type: 'object' } }],
          nextCursor: next(Number(cursor)),
        }),
      });

    test('are walked to their end', async () => {
      const client = await mcpClient(paging((page) => (page < 2 ? `${page + 1}` : undefined)));
      expect(await client.listTools()).toListMcpTools({
        names: ['t0', 't1', 't2'],
        morePages: false,
      });
      expect(await client.call('tools/list')).toListMcpTools({ count: 1, morePages: true });
    });

    test('that never end are stopped', async () => {
      const endless = paging((page) => `${page + 1}`);
      expect(await usageError((await mcpClient(endless)).listTools)).toMatchSnapshot();
      expect(await usageError((await mcpClient(endless, { maxPages: 2 })).listTools)).toContain(
        '2 pages',
      );
      expect(await usageError((await mcpClient(paging(() => '1'))).listTools)).toMatchSnapshot();
    });

    test('that fail do not give half a list', async () => {
      const client = await mcpClient(paging((page) => (page === 0 ? '1' : page.no.such)));
      expect(misuse(await client.listTools(), 'toHaveMcpTool', 'x')).toContain('500');
    });
  });

  describe('the outputSchema', () => {
    const outputSchema = { properties: { n: { type: 'integer' } }, requird: ['own keyword'] };
    const callWith = async (result, schema = outputSchema) =>
      (await mcpClient(withTool({ outputSchema: schema }, () => result))).callTool('t');

    test('is checked', async () => {
      expect(await callWith({ structuredContent: { n: 1 } })).toReturnMcpStructured({ n: 1 });
      expect(await callWith(toolError('No').result)).toBeMcpToolError();

      const wrong = await callWith({ structuredContent: { n: '1' } });
      expect(failure(() => expect(wrong).toReturnMcpStructured({ n: '1' }))).toMatchSnapshot();
      const absent = await callWith(said('1').result);
      expect(failure(() => expect(absent).toBeMcpSuccess())).toMatchSnapshot();
      const unusable = await callWith({ structuredContent: {} }, { $ref: '#/nowhere' });
      expect(failure(() => expect(unusable).toBeMcpSuccess())).toMatchSnapshot();
    });

    test('is read again when the tools have changed', async () => {
      const tool = {};
      const changed = notification('notifications/tools/list_changed');
      const client = await mcpClient(
        withTool(tool, (_, id) => stream([events(changed, { ...said('1'), id })])),
      );
      expect(await client.callTool('t')).toBeMcpSuccess();
      tool.outputSchema = outputSchema;
      expect(await client.callTool('t')).not.toBeMcpSuccess();
    });
  });

  describe('connecting', () => {
    const guarded = (request) => {
      const given = request.headers.get('authorization');
      return given === 'Bearer right' && request.headers.has('x-tenant')
        ? handWritten({ 'tools/list': () => new Response('Expired: right', { status: 401 }) })(
            request,
          )
        : new Response(`Refused: ${given}`, { status: 401 });
    };

    test('sends the token, and never shows it', async () => {
      expect(await usageError(() => mcpClient(guarded, { token: 'hunter2' }))).toMatchSnapshot();
      const client = await mcpClient(guarded, { token: 'right', headers: { 'x-tenant': 'a' } });
      const expired = await client.listTools();
      expect(expired).toBeUnauthorized();
      expect(misuse(expired, 'toHaveMcpTool', 't')).toContain('Expired: ***');
      const quoting = () =>
        Response.json(error(-32001, 'Bad hunter2', { token: 'hunter2' }), { status: 401 });
      expect(
        await usageError(() => mcpClient(quoting, { token: 'hunter2', protocol: '2025-06-18' })),
      ).toMatchSnapshot();
    });

    test('says why it could not', async () => {
      const refusing = (code) => (_, id) => Response.json({ ...error(code, 'No'), id });
      const attempts = [
        [handWritten({}), { protocol: '2025-03-26' }],
        [handWritten({}), { protocol: '2026-07-28' }],
        [handWritten({ 'server/discover': refusing(-32603), initialize: refusing(-32022) })],
        [handWritten({ 'notifications/initialized': () => new Response(null, { status: 400 }) })],
        [handWritten({}), { path: 'mcp' }],
        [handWritten({}), { headers: new Headers() }],
      ];
      for (const args of attempts) {
        expect(await usageError(() => mcpClient(...args))).toMatchSnapshot();
      }
    });

    test.each([
      ['', undefined, '/mcp'],
      ['/rpc/?key=1', undefined, '/rpc/?key=1'],
      ['/api/', '/rpc', '/api/rpc'],
      ['', '/', '/'],
    ])('to %j with the path %j asks for %s', async (suffix, path, expected) => {
      const paths = [];
      const server = await serve((request, response) => {
        paths.push(request.url);
        response.writeHead(404).end();
      });
      onTestFinished(server.close);
      await expect(mcpClient(server.url + suffix, { path })).rejects.toThrow(
        'not its MCP endpoint',
      );
      expect(paths).toEqual([expected, expected]);
    });
  });
});
