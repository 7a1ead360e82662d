import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import Database from 'better-sqlite3';
import { modules, record, testClient } from 'expect-assertive';

// For each family, a function that gives one passing call of each matcher: [subject, ...arguments].

const response = (status, headers = {}, body = '') => ({ status, headers, body });
const reply = (result) => ({ jsonrpc: '2.0', id: 1, result });

const STATUSES = {
  toBeOk: 200,
  toBeClientError: 418,
  toBeServerError: 502,
  toBeCreated: 201,
  toBeAccepted: 202,
  toBeNoContent: 204,
  toBeMovedPermanently: 301,
  toBeFound: 302,
  toBeSeeOther: 303,
  toBeBadRequest: 400,
  toBeUnauthorized: 401,
  toBePaymentRequired: 402,
  toBeForbidden: 403,
  toBeNotFound: 404,
  toBeMethodNotAllowed: 405,
  toBeRequestTimeout: 408,
  toBeConflict: 409,
  toBeGone: 410,
  toBeUnprocessable: 422,
  toBeTooManyRequests: 429,
  toBeInternalServerError: 500,
  toBeServiceUnavailable: 503,
};

export const samples = {
  status: () => ({
    ...Object.fromEntries(Object.entries(STATUSES).map(([name, code]) => [name, [response(code)]])),
    toHaveStatus: [response(200), '2xx'],
    toRedirect: [response(302, { location: '/a' }), '/a'],
  }),

  headers: () => ({
    toHaveHeader: [response(200, { etag: 'a' }), 'etag'],
    toHaveContentType: [response(200, { 'content-type': 'text/html' }), 'text/html'],
  }),

  cookies: () => ({
    toHaveCookie: [response(200, { 'set-cookie': 'a=1' }), 'a'],
    toExpireCookie: [response(200, { 'set-cookie': 'a=; Max-Age=0' }), 'a'],
  }),

  body: () => ({
    toHaveBody: ['a', 'a'],
    toBeStreamed: [response(200, { 'transfer-encoding': 'chunked' })],
    toBeDownload: [response(200, { 'content-disposition': 'attachment; filename=a.csv' }), 'a.csv'],
    toHaveLine: ['a\nb', 1, 'b'],
    toHaveLineCount: ['a\nb', 2],
    toHaveCsvHeader: ['a,b\n1,2', ['a', 'b']],
    toHaveCsvRows: ['a,b\n1,2', [{ a: '1', b: '2' }]],
    toHaveServerSentEvent: [
      response(200, { 'content-type': 'text/event-stream' }, 'data: a\n\n'),
      { data: 'a' },
    ],
  }),

  json() {
    const text = '{"a": [1]}';
    return {
      toHaveJsonPath: [text, 'a.0', 1],
      toHaveJsonCount: [text, 'a', 1],
      toHaveJsonType: [text, 'a', 'array'],
      toContainJson: [text, { a: [1] }],
      toEqualJson: [text, { a: [1] }],
      toHaveJsonStructure: [text, { a: ['integer'] }],
      toHaveJsonScope: [text, 'a', (list) => list.toHaveJsonCount(1)],
    };
  },

  schema: () => ({ toMatchJsonSchema: ['1', { type: 'integer' }] }),

  openapi() {
    const api = { openapi: '3.1.0', paths: { '/': { get: { responses: { 204: {} } } } } };
    return {
      toMatchOpenApi: [{ method: 'GET', url: '/', status: 204, headers: {} }, api],
      toMatchOpenApiRequest: [new Request('http://localhost/'), api],
    };
  },

  html() {
    const page = `<!doctype html><html lang="en"><head><title>A</title><style>p { color: red }</style></head>
      <body><!-- note --><p>a <b>b</b></p><table><tr><td>1</td></tr></table></body></html>`;
    return {
      toContainElement: [page, 'b', '<b>b</b>'],
      toHaveElementCount: [page, 'p', 1],
      toSeeText: [page, 'a b'],
      toSeeTextInOrder: [page, ['a', 'b']],
      toSeeHtml: [page, '<b>'],
      toSeeHtmlInOrder: [page, ['<p>', '<b>']],
      toContainHtmlFragment: [page, '<b>b</b>'],
      toMatchHtml: [page, page],
      toHaveHtmlScope: [page, 'p', (paragraph) => paragraph.toContainElement('b')],
      toHaveTable: [page, { rowCount: 1 }],
      toHaveHtmlStructure: [page, 'p>b'],
      toHaveDoctype: [page],
      toHaveComment: [page],
      toBeValidHtml: [page],
      toHaveElementStyle: [page, 'p', { color: '#f00' }],
      toHaveCssRule: [page, 'p'],
      toBeValidCss: [page],
    };
  },

  mcp() {
    const tools = reply({ tools: [{ name: 'a', inputSchema: { type: 'object' } }] });
    const prompts = reply({ prompts: [{ name: 'a' }] });
    const resources = reply({ resources: [{ name: 'a', uri: 'file:///a' }] });
    const text = { type: 'text', text: 'a' };
    const called = reply({ content: [text], structuredContent: { a: 1 } });
    const serverInfo = { name: 'a', version: '1' };
    return {
      toBeMcpServer: [
        reply({ protocolVersion: '2025-11-25', capabilities: {}, serverInfo }),
        { name: 'a' },
      ],
      toHaveMcpTool: [tools, 'a'],
      toHaveMcpPrompt: [prompts, 'a'],
      toHaveMcpResource: [resources, 'file:///a'],
      toListMcpTools: [tools, { count: 1 }],
      toListMcpPrompts: [prompts, { count: 1 }],
      toListMcpResources: [resources, { count: 1 }],
      toBeMcpSuccess: [called],
      toReturnMcpText: [called, 'a'],
      toReturnMcpStructured: [called, { a: 1 }],
      toReturnMcpContent: [called, text],
      toReturnMcpPrompt: [reply({ messages: [{ role: 'user', content: text }] }), { count: 1 }],
      toBeMcpToolError: [reply({ content: [text], isError: true })],
      toBeMcpError: [{ jsonrpc: '2.0', id: 1, error: { code: -32700, message: 'a' } }, 'parse'],
      toHaveMcpNotification: [
        [{ jsonrpc: '2.0', method: 'notifications/message' }, called],
        'notifications/message',
      ],
      toRequireMcpInput: [reply({ resultType: 'input_required', requestState: 'a' })],
    };
  },

  arch() {
    const root = fileURLToPath(new URL('../../examples', import.meta.url));
    const files = (pattern) => modules(pattern, { root });
    return {
      toDependOn: [files('app'), 'express'],
      toOnlyDependOn: [files('app/users.js'), 'stdlib'],
      toOnlyBeImportedBy: [files('app/users.js'), 'app/app.js'],
      toOnlyBeImportedThrough: [files('app'), 'app.js'],
      toBeLayered: [files(['app/users.js', 'app/app.js'])],
      toBeIsolated: [files(['app', 'mcp'])],
      toBeFreeOfCycles: [files('app')],
    };
  },

  async app() {
    const client = testClient((request) => {
      record(request, { session: { a: 1 }, templates: [{ name: 'home', context: { a: 1 } }] });
      return Response.json({});
    });
    const recorded = await client.get('/');
    return {
      toHaveSession: [recorded, 'a', 1],
      toRenderTemplate: [recorded, 'home'],
      toHaveTemplateContext: [recorded, 'a', 1],
      toHaveFormError: [response(422, {}, { errors: { a: ['Required'] } }), 'a'],
      toHaveNoFormErrors: [recorded],
    };
  },

  database() {
    const db = new Database(':memory:');
    db.exec("CREATE TABLE t (a INTEGER, deleted_at TEXT); INSERT INTO t VALUES (1, '2024-01-01')");
    return {
      toHaveRow: [db, 't', { a: 1 }],
      toHaveRowCount: [db, 't', 1],
      toHaveSoftDeletedRow: [db, 't', { a: 1 }],
      toReturnRows: [db, 'SELECT a FROM t', [[1]]],
      toRunQueries: [() => db.prepare('SELECT 1').get(), db, 1],
      toMatchQueryResult: [db, 'SELECT 1', 'SELECT a FROM t'],
    };
  },

  program() {
    const result = spawnSync(process.execPath, ['--print', '1']);
    const cwd = fileURLToPath(new URL('.', import.meta.url));
    return {
      toExitWith: [result, 0],
      toHaveStdout: [result, '1'],
      toHaveStderr: [result, ''],
      toHaveOutputFiles: [{ ...result, cwd }, { 'samples.js': /samples/ }],
    };
  },

  checklist: () => ({
    toPassChecklist: [1, [{ message: 'It is one', check: (value) => value.toBe(1) }]],
  }),
};
