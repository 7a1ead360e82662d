import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { type } from 'arktype';
import { grade } from 'expect-assertive';
import * as v from 'valibot';
import { describe, expect, onTestFinished, test } from 'vitest';
import { z } from 'zod';
import { serve } from '../../support/http.js';
import { failure, misuse } from '../../support/messages.js';
import { configureForTest } from '../../support/settings.js';

const id = { type: 'integer' };
const user = { required: ['id'], properties: { id } };
const [good, bad] = [{ id: 1 }, { id: 'x' }];
const referringTo = ($ref) => ({ properties: { id: { $ref } } });
const asText = (content) =>
  typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content);

function expectToWork(schema) {
  expect(good).toMatchJsonSchema(schema);
  expect(bad).not.toMatchJsonSchema(schema);
}

describe('an inline schema', () => {
  test('is left as it was', () => {
    const schema = Object.freeze({ ...referringTo('#/$defs/id'), $defs: Object.freeze({ id }) });
    expectToWork(schema);
    expect(Reflect.ownKeys(id)).toEqual(['type']);
  });

  test('may change between assertions', () => {
    const [schema, schemas] = [referringTo('id'), { id: { ...id } }];
    expect(good).toMatchJsonSchema(schema, { schemas });
    schemas.id.minimum = 2;
    expect(good).not.toMatchJsonSchema(schema, { schemas });
    schema.properties.id = id;
    expect(good).toMatchJsonSchema(schema, { schemas });
  });
});

describe('files', () => {
  function folderWith(files) {
    const root = mkdtempSync(join(tmpdir(), 'schemas-'));
    onTestFinished(() => rmSync(root, { recursive: true }));
    const path = (name) => `${root}${sep}${name}`;
    const write = (name, content) => {
      mkdirSync(dirname(path(name)), { recursive: true });
      writeFileSync(path(name), asText(content));
    };
    for (const [name, content] of Object.entries(files)) write(name, content);

    const shown = root.replaceAll(sep, '/');
    const cause = (message) => message.replace(/^.*\n\n/, '').replaceAll(shown, 'schemas');
    const refusal = (name) => cause(misuse(good, 'toMatchJsonSchema', path(name)));
    return { path, write, cause, refusal };
  }

  test('by path or URL, with relative references', () => {
    const { path } = folderWith({
      'c# 100%/user.json': referringTo('../common types.yaml#/id'),
      'common types.yaml': 'id: { $ref: "./id" }',
      id,
    });
    const file = path('c# 100%/user.json');
    for (const schema of [
      file,
      relative('.', file),
      pathToFileURL(file),
      pathToFileURL(file).href,
    ]) {
      expectToWork(schema);
    }
    expect(1).toMatchJsonSchema(`${file}#/properties/id`);
  });

  test('an $id on the web does not hide the files beside it', () => {
    const { path } = folderWith({
      'user.json': { $id: 'https://example.test/user', ...referringTo('id.json') },
      'id.json': id,
    });
    expectToWork(path('user.json'));
  });

  test('an $id may be declared by a file that is referred to later', () => {
    const { path } = folderWith({
      'user.json': { allOf: [referringTo('urn:id'), { $ref: 'ids.json#/$defs/any' }] },
      'ids.json': { $defs: { any: true, id: { ...id, $id: 'urn:id' } } },
    });
    expectToWork(path('user.json'));
  });

  test('a change is seen, also in a file that is referred to', () => {
    const { path, write } = folderWith({
      'user.json': referringTo('id.json'),
      'id.json': { const: 1 },
    });
    expect(good).toMatchJsonSchema(path('user.json'));
    write('id.json', { const: 2 });
    expect(good).not.toMatchJsonSchema(path('user.json'));
  });

  test('in any encoding and with any line ends', () => {
    const yaml = '\ufeffproperties:\r\n  id:\r\n    enum: [1, é]\r\n';
    const files = {
      'bom.yaml': yaml,
      'cr.yaml': yaml.replaceAll('\n', ''),
      'le.yml': Buffer.from(yaml, 'utf16le'),
      'be.yaml': Buffer.from(yaml, 'utf16le').swap16(),
      'le.JSON': Buffer.from('\ufeff{"properties":\r\n{"id": {"enum": [1, "é"]}}}', 'utf16le'),
    };
    const { path } = folderWith(files);
    for (const name of Object.keys(files)) {
      expectToWork(path(name));
      expect({ id: 'é' }).toMatchJsonSchema(path(name));
    }
  });

  test('big integers, dates and merged keys', () => {
    const { path } = folderWith({
      'a.json': '{"const": 9007199254740993}',
      'a.yaml': 'x-base: &base { enum: [9007199254740993, 2024-01-02, no] }\n<<: *base',
    });
    for (const name of ['a.json', 'a.yaml']) {
      expect('9007199254740993').toMatchJsonSchema(path(name));
      expect('9007199254740992').not.toMatchJsonSchema(path(name));
    }
    expect('"2024-01-02"').toMatchJsonSchema(path('a.yaml'));
    expect('"no"').toMatchJsonSchema(path('a.yaml'));
  });

  const api = (openapi, Id) => ({
    openapi,
    paths: { '/users/{id}': { schema: { $ref: '#/components/schemas/User' } } },
    components: {
      schemas: { User: referringTo('#/components/schemas/Id'), Id, Unused: { type: 'file' } },
    },
  });

  test('OpenAPI 3.0 and 3.1', () => {
    const { path, cause, refusal } = folderWith({
      'old.json': api('3.0.3', { ...id, nullable: true, minimum: 0, exclusiveMinimum: true }),
      'new.json': api('3.1.0', { type: ['integer', 'null'], exclusiveMinimum: 0 }),
    });
    for (const name of ['old.json', 'new.json']) {
      const schema = path(`${name}#/components/schemas/User`);
      expect({ id: null }).toMatchJsonSchema(schema);
      expect({ id: 0 }).not.toMatchJsonSchema(schema);
      expectToWork(path(`${name}#/paths/~1users~1{id}/schema`));
    }
    const schema = path('new.json#/components/schemas/User');
    expect(cause(failure(() => expect(bad).toMatchJsonSchema(schema)))).toMatchSnapshot();
    expect(refusal('new.json')).toMatchSnapshot();
    expect(refusal('new.json#/components/schemas/Usr')).toMatchSnapshot();
    expect(refusal('new.json#/paths/~1users~1{id}')).toMatchSnapshot();
  });

  test('a reference to what is no schema is refused', () => {
    const { refusal } = folderWith({
      'user.json': referringTo('ids.json'),
      'ids.json': { Id: id },
    });
    expect(refusal('user.json')).toMatchSnapshot();
  });

  test.each([
    ['user.jsno', {}],
    ['nowhere/a.json', {}],
    ['folder', { 'folder/a.json': user }],
    ['user.json#/nothing', {}],
    ['empty.yaml', { 'empty.yaml': '\n' }],
    ['comma.json', { 'comma.json': '{"type": "object",}' }],
    ['latin.json', { 'latin.json': Buffer.from('{"const": "é"}', 'latin1') }],
    ['text.yaml', { 'text.yaml': 'just words' }],
    ['twice.yaml', { 'twice.yaml': 'type: object\ntype: array\n' }],
    ['several.yaml', { 'several.yaml': 'type: object\n---\ntype: array\n' }],
    ['tag.yaml', { 'tag.yaml': 'const: !include a.yaml\n' }],
    ['cycle.yaml', { 'cycle.yaml': '&a { items: *a }' }],
    ['lost.json', { 'lost.json': referringTo('id.json') }],
    ['web.json', { 'web.json': referringTo('https://example.test/id.json') }],
  ])('refuses %s', (name, files) => {
    expect(folderWith({ 'user.json': user, ...files }).refusal(name)).toMatchSnapshot();
  });

  test("a broken file is the author's mistake, which a checklist does not grade", async () => {
    const { path } = folderWith({ 'user.json': '{' });
    const items = [{ message: 'Fits', check: (it) => it.toMatchJsonSchema(path('user.json')) }];
    await expect(grade(good, items)).rejects.toThrow('is not valid JSON');
  });

  test('a path through a file, and a file past the size limit', () => {
    const { refusal } = folderWith({ 'user.json': user });
    expect(refusal('user.json/a')).toMatch(/cannot be read|no schema file/);
    configureForTest({ maxBodyBytes: 20 });
    expect(refusal('user.json')).toContain('larger than the limit of 20 bytes');
  });

  test('neither an inline schema nor a remote one reaches a file', async () => {
    const { path } = folderWith({ 'id.json': id });
    const schema = referringTo(pathToFileURL(path('id.json')).href);
    expect(misuse(good, 'toMatchJsonSchema', schema)).toContain('loads no files');
    const { refusal } = await serverWith({ '/user': schema });
    expect(await refusal('/user')).toContain('only for its own origin');
  });
});

let servers = 0;

/** Downloads are cached and ports are used again, so each server has its own first segment. */
async function serverWith(routes) {
  const prefix = `/${++servers}`;
  const requests = [];
  const server = await serve((request, response) => {
    const path = request.url.slice(prefix.length);
    requests.push(path);
    const route = routes[path] ?? routes['*'];
    if (typeof route === 'function') route(response);
    else response.writeHead(route ? 200 : 404).end(asText(route));
  });
  onTestFinished(server.close);

  const url = (path) => server.url + prefix + path;
  const refusal = async (path) =>
    (await misuse(good, 'toMatchJsonSchema', url(path)))
      .replace(/^.*\n\n/, '')
      .replaceAll(url(''), 'http://server');
  return { url, requests, refusal, close: server.close };
}

describe('URLs', () => {
  const redirect = (location) => (response) => response.writeHead(302, { location }).end();

  test('follows redirects and references, and downloads each document once', async () => {
    const { url, requests } = await serverWith({
      '/latest': redirect('v2/user'),
      '/v2/user': { $defs: { user: referringTo('id') } },
      '/v2/id': (response) => {
        const headers = { 'content-type': 'application/yaml', 'content-encoding': 'gzip' };
        response.writeHead(200, headers).end(gzipSync('{ type: integer }'));
      },
    });
    await expect(good).toMatchJsonSchema(url('/latest#/$defs/user'));
    await expect(bad).not.toMatchJsonSchema(new URL(url('/latest#/$defs/user')), { strict: false });
    expect(requests).toEqual(['/latest', '/v2/user', '/v2/id']);
  });

  test('a failure is not cached', async () => {
    const routes = {};
    const { url, refusal } = await serverWith(routes);
    expect(await refusal('/user')).toMatchSnapshot();
    routes['/user'] = user;
    await expect(good).toMatchJsonSchema(url('/user'));
  });

  test('no other origin is asked', async () => {
    const other = await serverWith({ '/id': id });
    const { refusal } = await serverWith({
      '/ref': referringTo(other.url('/id')),
      '/moved': redirect(other.url('/id')),
    });
    expect(await refusal('/ref')).toContain('only for its own origin');
    expect(await refusal('/moved')).toContain('redirects to another origin');
    expect(misuse(good, 'toMatchJsonSchema', referringTo(other.url('/id')))).toContain('network');
    expect(other.requests).toEqual([]);
  });

  test.each([
    ['a page', '<!doctype html><title>Log in</title>'],
    ['an error sent with 200', { error: 'Not found' }],
    ['endless redirects', redirect('user')],
    ['a closed connection', (response) => response.destroy()],
  ])('refuses %s', async (_, route) => {
    const { refusal } = await serverWith({ '/user': route });
    expect(await refusal('/user')).toMatchSnapshot();
  });

  test('limits', async () => {
    const { refusal } = await serverWith({
      '/large': user,
      '/slow': (response) => response.write('{'),
    });
    configureForTest({ maxBodyBytes: 20 });
    expect(await refusal('/large')).toContain('larger than the limit of 20 bytes');
    configureForTest({ timeout: 50 });
    expect(await refusal('/slow')).toContain('within the limit of 50 ms');
  });

  test('a server that makes up references without end', async () => {
    let next = 0;
    const { refusal } = await serverWith({
      '*': (response) => response.end(asText({ items: { $ref: String(++next) } })),
    });
    expect(await refusal('/0')).toContain('more than 1,000 documents');
  });

  test('a password stays out of the message', async () => {
    const { url } = await serverWith({});
    const secret = url('/user').replace('//', '//me:secret@');
    expect(await misuse(good, 'toMatchJsonSchema', secret)).not.toContain('secret');
  });
});

describe('Standard Schemas', () => {
  test.each([
    ['Zod', z.object({ id: z.int(), tags: z.array(z.string()), name: z.string() })],
    ['Valibot', v.object({ id: v.number(), tags: v.array(v.string()), name: v.string() })],
    ['ArkType', type({ id: 'number', tags: 'string[]', name: 'string' })],
  ])('%s', (_, schema) => {
    const ada = { id: 1, tags: [], name: 'Ada' };
    expect(ada).toMatchJsonSchema(schema);
    expect('{}').not.toMatchJsonSchema(schema);
    expect(
      failure(() => expect({ id: 'x', tags: [1] }).toMatchJsonSchema(schema)),
    ).toMatchSnapshot();
    expect(failure(() => expect(ada).not.toMatchJsonSchema(schema))).toContain('invalid under');
  });

  test('an asynchronous one is awaited', async () => {
    const schema = z.object({ id: z.any().refine(async (value) => value === 1, 'Not known') });
    await expect(good).toMatchJsonSchema(schema);
    expect(await failure(() => expect(bad).toMatchJsonSchema(schema))).toContain('Not known');
  });

  test('it gets a copy of the data as it would be sent', () => {
    expect({ at: new Date(0) }).toMatchJsonSchema(z.object({ at: z.iso.datetime() }));
    expect('[1]').toMatchJsonSchema(z.any().transform((list) => list.pop()));
    expect('[1]').toMatchJsonSchema({ minItems: 1 });
  });

  test('what Zod exports is a JSON Schema', () => {
    const schema = z.toJSONSchema(z.object({ id: z.number() }));
    expectToWork(schema);
    delete schema.$schema;
    schema.required.push('name');
    expect(good).not.toMatchJsonSchema(schema);
  });

  test('misuse', () => {
    const handMade = (version, result) => ({ '~standard': { version, validate: () => result } });
    expect(misuse(good, 'toMatchJsonSchema', z.any(), { strict: true })).toMatchSnapshot();
    expect(misuse(good, 'toMatchJsonSchema', handMade(2, { value: 1 }))).toContain('must be 1');
    expect(misuse(good, 'toMatchJsonSchema', handMade(1, false))).toContain('{ value } or');
  });
});
