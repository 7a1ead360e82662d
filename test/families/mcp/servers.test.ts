import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { McpServer as McpServer1 } from '@modelcontextprotocol/sdk/server/mcp.js';
import { McpServer as McpServer2 } from '@modelcontextprotocol/server';
import { mcpClient } from 'expect-assertive';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { createWeatherServer } from '../../../examples/mcp/weather.js';
import { failure, misuse, usageError } from '../../support/messages.js';
import { scratchFolder } from '../../support/programs.js';
import { configureForTest } from '../../support/settings.js';

const FIXTURES = fileURLToPath(new URL('fixtures', import.meta.url));
const node = (...args) => ({ command: 'node', args, cwd: FIXTURES });
const byHand = (quirk = 'none', more?) => mcpClient({ ...node('by-hand.cjs', quirk), ...more });

describe.each([
  ['1.x', McpServer1],
  ['2.x', McpServer2],
])('a server object of SDK %s', (_, McpServer) => {
  const make = () => createWeatherServer(McpServer);

  test.each([
    ['itself', make],
    ['its low-level server', () => make().server],
    ['a function', () => make],
    ['an async function', () => async () => make()],
    [
      'a function with options',
      () =>
        (sdk = McpServer) =>
          createWeatherServer(sdk),
    ],
    ['a function that gives it with more', () => () => ({ server: make(), cleanup() {} })],
  ])('as %s', async (_, given) => {
    const client = await mcpClient(given());
    expect(client).toBeMcpServer({ name: 'weather', protocol: '2025-11-25' });
    expect(await client.listTools()).toListMcpTools({ names: ['forecast', 'map'] });
    expect(await client.callTool('horoscope')).toBeMcpError('unknownTool');
    expect(await client.notify('notifications/cancelled', { requestId: 9 })).toBeAccepted();
    const reply = await client.callTool('forecast', { city: 'Málaga' });
    expect(reply).toReturnMcpText(/^Málaga: sun/);
    expect(reply).toHaveJsonPath('result.structuredContent.celsius', 24);
  });

  test('is made once, and takes one client at a time', async () => {
    const server = make();
    const factory = vi.fn(() => server);
    const first = await mcpClient(factory);
    expect(factory).toHaveBeenCalledOnce();
    expect(await usageError(() => mcpClient(server))).toContain('already connected');
    expect(await first.listTools()).toBeMcpSuccess();

    await first.close();
    expect(await usageError(first.listTools)).toBe('tools/list\n\nThe client has been closed.');
    expect(await (await mcpClient(server)).listTools()).toBeMcpSuccess();
  });
});

describe('a server in memory', () => {
  const returning = (structuredContent) => {
    const server = new McpServer1({ name: 'one', version: '1' });
    server.registerTool('t', {}, () => ({ content: [], structuredContent }));
    return server;
  };

  test('sends what JSON would carry', async () => {
    const client = await mcpClient(returning({ at: new Date(0), n: NaN }));
    expect(await client.callTool('t')).toReturnMcpStructured({
      at: '1970-01-01T00:00:00.000Z',
      n: null,
    });
    const other = await mcpClient(returning({ n: 1n }));
    expect(await usageError(() => other.callTool('t'))).toContain('what JSON cannot carry');
  });

  test('works under fake timers', async () => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    expect(await (await mcpClient(returning({}))).callTool('t')).toBeMcpSuccess();
  });

  test('a failure names the request', async () => {
    const reply = await (await mcpClient(returning({ n: 1 }))).callTool('t');
    expect(failure(() => expect(reply).toReturnMcpStructured({ n: 2 }))).toMatchSnapshot();
  });

  test('refuses', async () => {
    const messages = [
      await usageError(() => mcpClient(returning({}), { token: 't' })),
      await usageError(() =>
        mcpClient(createWeatherServer(McpServer2), { protocol: '2026-07-28' }),
      ),
      await usageError(() => mcpClient(Promise.resolve(returning({})))),
      await usageError(() => mcpClient({ cmd: 'node', env: { KEY: 'secret' } })),
    ];
    expect(messages).toMatchSnapshot();
  });
});

describe('a server over stdio', { timeout: 30_000 }, () => {
  test('of SDK 1.x', async () => {
    const client = await mcpClient(node('stdio.js', '1', 'shop'), {
      capabilities: { elicitation: { form: {} } },
    });
    expect(client).toBeMcpServer({ name: 'shop', protocol: '2025-11-25' });
    expect(await client.callTool('log')).toHaveMcpNotification('message', {
      level: 'error',
      data: 'disk full',
    });
    expect(await client.callTool('quiet')).not.toHaveMcpNotification('message');
    expect(await client.callTool('confirm')).toRequireMcpInput();
  });

  test('of SDK 2.x speaks the newer revision, also when it is slow to start', async () => {
    const client = await mcpClient(node('stdio.js', '2', 'shop', '1000'));
    expect(client.protocol).toBe('2026-07-28');
    expect(await client.callTool('quiet')).not.toHaveMcpNotification('tools/list_changed');
    expect(await client.callTool('unlock')).toHaveMcpNotification('tools/list_changed');
    expect(await client.listTools()).toHaveMcpTool('refund');
  });

  test.each(['strict', 'deaf'])(
    'that is %s about server/discover is greeted the older way',
    async (quirk) => {
      expect(await byHand(quirk)).toBeMcpServer({ name: 'by-hand', protocol: '2025-06-18' });
    },
  );

  test('gets its folder and variables, and its replies find their requests', async () => {
    const cwd = scratchFolder();
    const args = [`${FIXTURES}/by-hand.cjs`];
    const client = await mcpClient({ command: 'node', args, cwd, env: { GREETING: '$HOME; é' } });
    const [long, where] = await Promise.all([client.callTool('long'), client.callTool('where')]);
    expect(long).toReturnMcpText('é'.repeat(200_000));
    expect(where).toReturnMcpText(expect.stringContaining(`${cwd} $HOME; é`));
  });

  test('shows its standard error in failures, without secrets', async () => {
    const client = await byHand('none', { env: { API_KEY: 'sk-12345' } });
    const reply = await client.callTool('log');
    expect(failure(() => expect(reply).toReturnMcpText('fine'))).toMatchSnapshot();
    expect(misuse(await client.callTool('string'), 'toBeMcpSuccess')).toMatchSnapshot();
    expect(await usageError(() => client.callTool('crash'))).toMatchSnapshot();
    expect(await usageError(client.listTools)).toContain('exited with code 3');
  });

  test('a line on standard output that is no message is named', async () => {
    expect(misuse(await byHand('banner'), 'toBeMcpServer')).toContain('  Server started\n');
    const client = await byHand();
    expect(await client.callTool('where')).toBeMcpSuccess();
    expect(misuse(await client.callTool('print'), 'toBeMcpSuccess')).toMatchSnapshot();
    expect(await usageError(() => client.callTool('dots'))).toMatchSnapshot();
  });

  test('keeps to the limits', async () => {
    const client = await byHand();
    await client.callTool('where');
    configureForTest({ timeout: 50 });
    expect(await usageError(() => client.call('tools/call', { name: 'stall' }))).toMatch(
      /No reply came[^]*limit of 50 ms/,
    );
    configureForTest({ timeout: 10_000, maxBodyBytes: 1024 });
    expect(await usageError(() => client.callTool('long'))).toContain('limit of 1 KB');
  });

  test('says why it could not start', async () => {
    const messages = [
      await usageError(() =>
        mcpClient({ command: 'sh', args: ['-c', 'echo No config >&2; exit 2'] }),
      ),
      await usageError(() => mcpClient({ command: 'node server.js' })),
      await usageError(() => mcpClient({ command: 'node', cwd: 'nowhere' })),
      await usageError(() => mcpClient({ command: 'node', args: 'server.js' })),
      await usageError(() => mcpClient({ command: 'node', arg: [] })),
      await usageError(() => mcpClient({ command: 'node', env: { KEY: 12345 } })),
    ];
    expect(messages).toMatchSnapshot();
  });

  describe('ends with its children', () => {
    const pidsOf = async (client) =>
      (await client.callTool('pids')).result.content[0].text.split(' ').map(Number);
    // An orphan that has ended stays listed, as a zombie, until the system collects it.
    const running = (pids) =>
      pids.filter((pid) =>
        /^[^Z]/.test(spawnSync('ps', ['-o', 'stat=', '-p', pid]).stdout.toString()),
      );
    let shared, ofEarlierTest;
    beforeAll(async () => {
      shared = await byHand();
    }, 30_000);

    test('at close(), also when it ignores the request to', async () => {
      const client = await byHand('stubborn');
      const pids = await pidsOf(client);
      expect(running(pids)).toHaveLength(2);
      await client.close();
      expect(running(pids)).toEqual([]);

      const left = await byHand('stubborn');
      ofEarlierTest = { client: left, pids: await pidsOf(left) };
    });

    test('with the test that started it, while one from beforeAll goes on', async () => {
      await expect.poll(() => running(ofEarlierTest.pids)).toEqual([]);
      expect(await usageError(ofEarlierTest.client.listTools)).toContain('make it in beforeAll');
      expect(await shared.callTool('where')).toBeMcpSuccess();
    });
  });
});
