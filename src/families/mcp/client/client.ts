import { checkName, checkOptions, checkThat, isObject } from '../../../core/index.js';
import { APP_ORIGIN, connectTo } from '../../../http/driver/index.js';
import type { App } from '../../../http/recording/index.js';
import { checkHeaders, checkMessage, checkObject, namedParams } from '../request/checks.js';
import { checkHeaderValue } from '../request/headers.js';
import { checkRevision } from '../request/revisions.js';
import { shakeHands } from './handshake.js';
import { MOST_PAGES, type ListKey } from './pages.js';
import { toReply, type McpReply } from './reply.js';
import { Session } from './session.js';

export interface McpClientOptions {
  /** The endpoint. Default: the path of the URL that was given, if it has one, or else `/mcp`. */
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
  /** Ends the session on the server, if there is one. Nothing else needs closing. */
  close(): Promise<void>;
}

/**
 * Connects to an MCP server over Streamable HTTP, in this process or at a URL. It finds out which
 * revision the server speaks, and does the handshake if that has one.
 *
 * @example
 * const client = await mcpClient(app, { token: 'secret' });
 * expect(await client.callTool('add', { a: 1, b: 2 })).toReturnMcpText('3');
 */
export async function mcpClient(app: App, options?: McpClientOptions): Promise<McpClient> {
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
  const { path, protocol, maxPages = MOST_PAGES, ...settings } = options ?? {};
  const [host, url] = locate(app, path);
  const { connection, ...greeting } = await shakeHands(
    connectTo(host),
    { ...settings, url },
    protocol,
  );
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
    close: () => connection.endSession(),
  };
}

/** Splits a URL into the server and the endpoint, whose query and final slash must be kept. */
function locate(app: App, path: string | undefined): [host: App, url: string] {
  const href = isObject(app) ? app.href : app;
  if (typeof href !== 'string' || !/^https?:/.test(href) || !URL.canParse(href)) {
    return [app, APP_ORIGIN + (path ?? '/mcp')];
  }
  const { pathname, search } = new URL(href);
  const own = pathname === '/' ? '/mcp' : pathname;
  const endpoint = path === undefined ? own : pathname.replace(/\/$/, '') + path;
  return [new URL('/', href), APP_ORIGIN + endpoint + search];
}
