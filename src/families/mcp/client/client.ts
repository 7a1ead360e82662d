import { checkName, checkOptions, checkThat } from '../../../core/index.js';
import { checkFetchGlobals } from '../../../http/driver/index.js';
import type { App } from '../../../http/recording/index.js';
import { fieldAt } from '../reply/messages.js';
import { checkHeaders, checkMessage, checkObject, namedParams } from '../request/checks.js';
import { checkHeaderValue } from '../request/headers.js';
import { checkRevision } from '../request/revisions.js';
import type { McpCommand } from './command.js';
import { connect } from './connect.js';
import { MOST_PAGES, type ListKey } from './pages.js';
import { toReply, type McpReply } from './reply.js';
import { Session } from './session.js';

export interface McpClientOptions {
  /** The HTTP endpoint. Default: the path of the URL that was given, if it has one, or else `/mcp`. */
  path?: string;
  /** The one revision to speak. Default: the newest that the server knows. */
  protocol?: string;
  /** Sent as `Authorization: Bearer`. */
  token?: string;
  /** Sent with every request. */
  headers?: Record<string, string>;
  /** What the client declares. Default: nothing, or since 2026-07-28 every kind of input. */
  capabilities?: object;
  /** The most pages of one list that are read. Default: 100. */
  maxPages?: number;
}

/** Every call resolves to a subject for the matchers, also when the server refuses it. */
export interface McpClient {
  /** The revision in use. */
  readonly protocol: string;
  readonly sessionId: string | undefined;
  /** The reply to `initialize` or `server/discover`. */
  readonly server: McpReply;
  /** Like the other lists, with all of its pages in one result. */
  listTools(): Promise<McpReply>;
  listPrompts(): Promise<McpReply>;
  listResources(): Promise<McpReply>;
  listResourceTemplates(): Promise<McpReply>;
  /** A result that breaks the tool's `outputSchema` is not a success. */
  callTool(name: string, args?: object): Promise<McpReply>;
  readResource(uri: string): Promise<McpReply>;
  getPrompt(name: string, args?: object): Promise<McpReply>;
  /** One request with any method. Of a list it gives a single page. */
  call(method: string, params?: object): Promise<McpReply>;
  notify(method: string, params?: object): Promise<McpReply>;
  /** Ends the session or the process. A process also ends with the test or file that started it. */
  close(): Promise<void>;
}

/**
 * Connects to an MCP server. It takes a server of either official SDK, a function that makes one,
 * a command that speaks stdio, or an app, handler or URL that speaks Streamable HTTP. It finds out
 * which revision the server speaks, and does the handshake if that has one.
 *
 * @example
 * const client = await mcpClient({ command: 'node', args: ['server.js'] });
 * expect(await client.callTool('add', { a: 1, b: 2 })).toReturnMcpText('3');
 */
export async function mcpClient(
  server: App | McpCommand,
  options?: McpClientOptions,
): Promise<McpClient> {
  checkOptions(options, {
    path: checkThat(
      'a path that starts with /',
      (path) => typeof path === 'string' && path[0] === '/',
    ),
    protocol: checkRevision,
    token: checkHeaderValue,
    headers: checkHeaders,
    capabilities: checkObject,
    maxPages: checkThat(
      'a whole number above 0',
      (most) => Number.isInteger(most) && Number(most) > 0,
    ),
  });
  checkFetchGlobals();
  const { maxPages = MOST_PAGES, ...settings } = options ?? {};
  const { connection, ...greeting } = await connect(server, settings);
  connection.listen(fieldAt(greeting.exchange.reply, 'result', 'capabilities'));
  const session = new Session(connection, maxPages);

  const list = async (key: ListKey): Promise<McpReply> => toReply(await session.list(key));
  async function call(method: string, params?: object): Promise<McpReply> {
    checkMessage(method, params);
    return toReply(await session.call(method, params));
  }

  return {
    protocol: connection.envelope.protocol,
    sessionId: connection.envelope.session,
    server: toReply(greeting),
    listTools: () => list('tools'),
    listPrompts: () => list('prompts'),
    listResources: () => list('resources'),
    listResourceTemplates: () => list('resourceTemplates'),
    callTool: async (name, args) => call('tools/call', namedParams(name, args)),
    getPrompt: async (name, args) => call('prompts/get', namedParams(name, args)),
    call,
    async readResource(uri) {
      checkName(uri, 'The URI');
      return call('resources/read', { uri });
    },
    async notify(method, params) {
      checkMessage(method, params);
      return toReply(await connection.deliver({ method, params }));
    },
    close: () => connection.close(),
  };
}
