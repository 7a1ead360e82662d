import {
  checkName,
  checkOptions,
  checkString,
  checkThat,
  UsageError,
} from '../../../core/index.js';
import { checkHeaders, checkMessage, checkObject, namedParams } from './checks.js';
import { toRequest, type Envelope, type Outgoing } from './envelope.js';
import { checkHeaderValue } from './headers.js';
import { checkRevision, HANDSHAKE_REVISION, STATELESS_REVISION } from './revisions.js';

export interface McpRequestOptions {
  /** A whole URL, or a path on `http://localhost`. Default: `/mcp`. */
  url?: string | URL;
  /** Default: `'2025-11-25'`, or `'2026-07-28'` for `discover()`. */
  protocol?: string;
  /** What the client declares that it can do. Default: nothing. */
  capabilities?: object;
}

/** Every method gives a new builder, so one can be the base of many requests. */
export interface McpRequestBuilder {
  /** `params` replace parts of the usual ones. */
  initialize(params?: object): McpRequestBuilder;
  discover(): McpRequestBuilder;
  listTools(cursor?: string): McpRequestBuilder;
  /** Given the `tool` as it was listed, its `x-mcp-header` arguments are also sent as headers. */
  callTool(name: string, args?: object, tool?: { inputSchema: object }): McpRequestBuilder;
  listResources(cursor?: string): McpRequestBuilder;
  readResource(uri: string): McpRequestBuilder;
  listPrompts(cursor?: string): McpRequestBuilder;
  getPrompt(name: string, args?: object): McpRequestBuilder;
  /** A notification, which has no id. */
  notify(method: string, params?: object): McpRequestBuilder;
  /** A request with any method. */
  call(method: string, params?: object): McpRequestBuilder;
  /** Default: 1. */
  withId(id: string | number): McpRequestBuilder;
  /** Sent as `Authorization: Bearer`. */
  withToken(token: string): McpRequestBuilder;
  withSession(id: string): McpRequestBuilder;
  withProtocol(revision: string): McpRequestBuilder;
  /** Adds a header, or replaces one that would be sent. */
  withHeader(name: string, value: string): McpRequestBuilder;
  /** Adds to `_meta`, such as a `progressToken`. */
  withMeta(meta: object): McpRequestBuilder;
  build(): Request;
}

type Draft = Omit<Envelope, 'protocol'> &
  Partial<Outgoing> & { protocol?: string; isNotification?: boolean };

const ORIGIN = 'http://localhost';

const checkUrl = checkThat(
  'an http(s) URL or a path',
  (url) => /^(?:https?:\/)?\//.test(String(url)) && URL.canParse(String(url), ORIGIN),
);
const checkId = checkThat(
  'a string or a whole number',
  (id) => typeof id === 'string' || Number.isInteger(id),
);

/**
 * Builds a standard `Request` that carries one MCP message, with the headers and `_meta` that its
 * revision demands.
 *
 * @example
 * const request = mcpRequest({ protocol: '2026-07-28' }).callTool('add', { a: 1, b: 2 }).build();
 * await expect(await handler(request)).toReturnMcpText('3');
 */
export function mcpRequest(options?: McpRequestOptions): McpRequestBuilder {
  checkOptions(options, { url: checkUrl, protocol: checkRevision, capabilities: checkObject });
  return builder({ ...options, url: new URL(options?.url ?? '/mcp', ORIGIN).href });
}

function builder(draft: Draft): McpRequestBuilder {
  const next = (changes: Partial<Draft>): McpRequestBuilder => builder({ ...draft, ...changes });
  const message = (method: string, params?: object, more?: Partial<Draft>): McpRequestBuilder => {
    checkMessage(method, params);
    return next({ method, params, isNotification: false, inputSchema: undefined, ...more });
  };
  const list = (method: string, cursor: string | undefined): McpRequestBuilder => {
    if (cursor !== undefined) checkString(cursor, 'The cursor');
    return message(method, { cursor });
  };

  return {
    initialize: (params) => message('initialize', params),
    discover: () => message('server/discover'),
    listTools: (cursor) => list('tools/list', cursor),
    listResources: (cursor) => list('resources/list', cursor),
    listPrompts: (cursor) => list('prompts/list', cursor),
    getPrompt: (name, args) => message('prompts/get', namedParams(name, args)),
    notify: (method, params) => message(method, params, { isNotification: true }),
    call: (method, params) => message(method, params),
    callTool(name, args, tool) {
      if (tool !== undefined) checkObject(tool?.inputSchema, "The tool's inputSchema");
      return message('tools/call', namedParams(name, args), { inputSchema: tool?.inputSchema });
    },
    readResource(uri) {
      checkName(uri, 'The URI');
      return message('resources/read', { uri });
    },
    withId(id) {
      checkId(id, 'The id');
      return next({ id });
    },
    withToken(token) {
      checkHeaderValue(token, 'The token');
      return next({ token });
    },
    withSession(session) {
      checkHeaderValue(session, 'The session id');
      return next({ session });
    },
    withProtocol(protocol) {
      checkRevision(protocol, 'The protocol');
      return next({ protocol });
    },
    withHeader(name, value) {
      checkHeaders({ [name]: value }, 'The header');
      return next({ headers: { ...draft.headers, [name]: value } });
    },
    withMeta(meta) {
      checkObject(meta, 'The meta');
      return next({ meta: { ...draft.meta, ...meta } });
    },
    build: () => build(draft),
  };
}

function build(draft: Draft): Request {
  const { method, id = 1, isNotification } = draft;
  if (method === undefined) {
    throw new UsageError('There is no message to build. Call a method such as listTools() first.');
  }
  const usual = method === 'server/discover' ? STATELESS_REVISION : HANDSHAKE_REVISION;
  const envelope = { ...draft, protocol: draft.protocol ?? usual };
  return toRequest(envelope, { ...draft, method, id: isNotification ? undefined : id });
}
