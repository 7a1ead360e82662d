import { describe, expect, test } from 'vitest';
import { error, reply, said, toolError } from './wire.js';
import { failure, misuse, usageError } from '../../support/messages.js';

const forecast = {
  name: 'forecast',
  title: 'Forecast',
  description: 'Gives the weather.',
  inputSchema: { type: 'object', properties: { city: {}, days: {} }, required: ['city'] },
  outputSchema: { type: 'object', properties: { sky: { type: 'string' } } },
  annotations: { readOnlyHint: true, title: 'Forecast' },
};
const map = { name: 'map', description: ' ', inputSchema: { type: 'object' } };
const tools = reply({ tools: [forecast, map] });
const page = reply({ tools: [forecast], nextCursor: '' });
const prompts = reply({
  prompts: [{ name: 'pack', arguments: [{ name: 'city', required: true }, { name: 'days' }] }],
});
const resources = reply({
  resources: [{ uri: 'w://cities', name: 'cities', mimeType: 'text/csv' }],
});

describe('toBeMcpServer', () => {
  const info = { name: 'weather', version: '1.4.0' };
  const capabilities = {
    tools: {},
    resources: { subscribe: false },
    extensions: { 'io.x/ui': {} },
  };
  const greeting = reply({ protocolVersion: '2025-06-18', serverInfo: info, capabilities });
  const discovery = reply({
    supportedVersions: ['2026-07-28', '2025-06-18'],
    capabilities,
    instructions: 'Ask nicely.',
    _meta: { 'io.modelcontextprotocol/serverInfo': info },
  });

  test.each([greeting, discovery])('passes in both eras', (server) => {
    expect(server).toBeMcpServer();
    expect(server).toBeMcpServer({ name: 'weather', version: /^1/, protocol: '2025-06-18' });
    expect(server).toBeMcpServer({ capabilities: ['tools', 'extensions.io.x/ui'] });
    expect(server).toBeMcpServer({ instructions: server === discovery ? /nicely/ : false });
    expect(server).not.toBeMcpServer({
      capabilities: ['prompts', 'resources.subscribe', 'extensions.x', 'constructor'],
    });
  });

  test('fails', () => {
    const spec = {
      name: 'news',
      protocol: '2026-07-28',
      capabilities: ['tools', 'prompts'],
      instructions: true,
    };
    expect(failure(() => expect(greeting).toBeMcpServer(spec))).toMatchSnapshot();
    expect(
      failure(() => expect(discovery).toBeMcpServer({ instructions: false })),
    ).toMatchSnapshot();
    expect(failure(() => expect(error(-32603, 'Boom')).toBeMcpServer())).toMatchSnapshot();
  });

  test('.not means none of the capabilities', () => {
    const spec = { capabilities: ['prompts', 'tools'] };
    expect(failure(() => expect(greeting).not.toBeMcpServer(spec))).toMatchSnapshot();
  });

  test.each([undefined, { capabilities: [] }, { capabilities: 'tool' }, { instructions: 1 }])(
    'refuses %j',
    (spec) => {
      expect(misuse(greeting, 'toBeMcpServer', spec)).toMatchSnapshot();
    },
  );
});

describe('toHaveMcpTool', () => {
  test('passes', () => {
    expect(tools).toHaveMcpTool('map', { documented: false, outputSchema: false });
    expect(page).toHaveMcpTool(/cast$/);
    expect(tools).toHaveMcpTool('forecast', {
      documented: true,
      title: 'Forecast',
      description: /weather/,
      accepts: 'city',
      acceptsOptional: ['days'],
      doesNotAccept: ['token', 'toString'],
      inputSchema: expect.objectContaining({ required: ['city'] }),
      outputSchema: { properties: { sky: { type: 'string' } } },
      annotations: { readOnlyHint: true },
    });
    expect(tools).not.toHaveMcpTool('fore');
    expect(tools).not.toHaveMcpTool('forecast', { accepts: 'days' });
    expect(tools).not.toHaveMcpTool('map', { description: expect.anything(), title: /^/ });
  });

  test('fails', () => {
    expect(failure(() => expect(tools).toHaveMcpTool('forcast'))).toMatchSnapshot();
    expect(failure(() => expect(page).toHaveMcpTool(/map/))).toMatchSnapshot();
    expect(failure(() => expect(reply({ tools: [] })).toHaveMcpTool('map'))).toMatchSnapshot();
    expect(failure(() => expect(tools).not.toHaveMcpTool(/a/))).toMatchSnapshot();
    expect(
      failure(() => expect(tools).not.toHaveMcpTool('map', { documented: false })),
    ).toMatchSnapshot();
    const spec = {
      accepts: ['days', 'cty', 'language'],
      acceptsOptional: 'city',
      doesNotAccept: 'days',
      outputSchema: false,
      annotations: { readOnlyHint: false, idempotentHint: true },
    };
    expect(failure(() => expect(tools).toHaveMcpTool('forecast', spec))).toMatchSnapshot();
  });

  test('finds the arguments of a composed schema', () => {
    const inputSchema = {
      type: 'object',
      $ref: '#/$defs/a~1b',
      allOf: [{ $ref: '#' }, { required: ['id'] }],
      oneOf: [{ required: ['mode', 'path'] }, { required: ['mode', 'url'] }],
      then: { properties: { force: {} }, required: ['force'] },
      $defs: {
        'a/b': { properties: { user: {} }, required: ['user'] },
        c: { required: ['unused'] },
      },
    };
    expect(reply({ tools: [{ name: 't', inputSchema }] })).toHaveMcpTool('t', {
      accepts: ['user', 'id', 'mode'],
      acceptsOptional: ['path', 'url', 'force'],
      doesNotAccept: 'unused',
    });
    const remote = reply({ tools: [{ name: 't', inputSchema: { $ref: 'other.json' } }] });
    expect(misuse(remote, 'toHaveMcpTool', 't', { doesNotAccept: 'x' })).toMatchSnapshot();
  });

  test('refuses an endless chain of references', () => {
    const links = Array.from({ length: 20_000 }, (_, at) => [at, { $ref: `#/$defs/${at + 1}` }]);
    const inputSchema = { $ref: '#/$defs/0', $defs: Object.fromEntries(links) };
    const list = reply({ tools: [{ name: 't', inputSchema }] });
    expect(misuse(list, 'toHaveMcpTool', 't', { accepts: 'x' })).toContain('limit of 1,000');
  });

  test('.not never passes on an error or on one page', () => {
    const refused = error(-32601, 'Method not found');
    expect(failure(() => expect(refused).toHaveMcpTool('map'))).toMatchSnapshot();
    expect(usageError(() => expect(refused).not.toHaveMcpTool('map'))).toMatchSnapshot();
    expect(usageError(() => expect(page).not.toHaveMcpTool('map'))).toMatchSnapshot();
    expect(reply({ tools: [], nextCursor: null })).not.toHaveMcpTool('map');
  });

  test.each([
    ['a call result', said('hi'), 'map'],
    ['a tool error', toolError('no'), 'map'],
    ['another list', prompts, 'map'],
    ['a nameless tool', reply({ tools: [{ title: 'Map' }] }), 'map'],
    ['an empty name', tools, ''],
    ['a spec that is undefined', tools, 'map', undefined],
    ['a key of resources', tools, 'map', { mimeType: 'a/b' }],
    ['no arguments', tools, 'map', { accepts: [] }],
    ['no annotations', tools, 'map', { annotations: {} }],
    [
      'undefined deep down',
      tools,
      'forecast',
      { outputSchema: { properties: { sky: undefined } } },
    ],
  ])('refuses %s', (_, subject, ...args) => {
    expect(misuse(subject, 'toHaveMcpTool', ...args)).toMatchSnapshot();
  });
});

test('toHaveMcpPrompt', () => {
  expect(prompts).toHaveMcpPrompt('pack', {
    accepts: 'city',
    acceptsOptional: 'days',
    doesNotAccept: 'x',
  });
  expect(prompts).not.toHaveMcpPrompt('trip');
  expect(
    failure(() => expect(prompts).toHaveMcpPrompt('pack', { documented: true })),
  ).toMatchSnapshot();
  expect(failure(() => expect(prompts).not.toHaveMcpPrompt('pack'))).toMatchSnapshot();
  expect(misuse(tools, 'toHaveMcpPrompt', 'pack')).toMatchSnapshot();
});

test('toHaveMcpResource', () => {
  expect(resources).toHaveMcpResource('w://cities', { name: 'cities', mimeType: /^text/ });
  expect(
    reply({ resourceTemplates: [{ uriTemplate: 'w://{id}', name: 'one' }] }),
  ).toHaveMcpResource('w://{id}');
  expect(resources).not.toHaveMcpResource('w://cities', { mimeType: 'text/plain' });
  expect(failure(() => expect(resources).toHaveMcpResource('w://citys'))).toMatchSnapshot();
  expect(failure(() => expect(resources).not.toHaveMcpResource('w://cities'))).toMatchSnapshot();
  expect(misuse(resources, 'toHaveMcpResource', 'cities')).toMatchSnapshot();
  expect(misuse(tools, 'toHaveMcpResource', 'w://cities')).toMatchSnapshot();
});

describe('the list as a whole', () => {
  test('passes', () => {
    expect(page).toListMcpTools();
    expect(page).toListMcpTools({ count: 1, morePages: true });
    expect(tools).toListMcpTools({
      count: { min: 2 },
      names: ['map', 'forecast'],
      morePages: false,
    });
    expect(tools).toListMcpTools({
      names: expect.arrayContaining(['map']),
      every: { doesNotAccept: 'x' },
    });
    expect(tools).not.toListMcpTools({ names: ['map'] });
    expect(tools).not.toListMcpTools({ names: expect.not.arrayContaining(['map']) });
    expect(prompts).toListMcpPrompts({ names: ['pack'], every: { accepts: 'city' } });
    expect(prompts).not.toListMcpPrompts({ count: 0 });
    expect(resources).toListMcpResources({ names: ['cities'] });
    expect(resources).toListMcpResources({ names: ['w://cities'] });
    expect(resources).not.toListMcpResources({ names: expect.not.arrayContaining(['w://cities']) });
  });

  test('fails', () => {
    const spec = { count: 3, names: ['map', 'news'], every: { documented: true }, morePages: true };
    expect(failure(() => expect(tools).toListMcpTools(spec))).toMatchSnapshot();
    expect(failure(() => expect(page).toListMcpTools({ morePages: false }))).toMatchSnapshot();
    expect(failure(() => expect(prompts).not.toListMcpPrompts({ count: 1 }))).toMatchSnapshot();
    expect(
      failure(() => expect(resources).toListMcpResources({ names: ['w://city'] })),
    ).toMatchSnapshot();
    expect(failure(() => expect(error(-32601, 'No')).toListMcpPrompts())).toMatchSnapshot();
  });

  test('a name that is listed twice, and every on an empty list, fail', () => {
    expect(reply({ tools: [map, map] })).not.toListMcpTools({ names: ['map'] });
    const empty = reply({ tools: [] });
    expect(
      failure(() => expect(empty).toListMcpTools({ every: { documented: true } })),
    ).toMatchSnapshot();
  });

  test('100,000 tools get a short answer', () => {
    const names = Array.from({ length: 100_000 }, (_, at) => `tool_${at}`);
    const many = JSON.stringify(
      reply({ tools: names.map((name) => ({ name, inputSchema: { type: 'object' } })) }),
    );
    expect(many).toListMcpTools({ names });
    const message = failure(() => expect(many).toListMcpTools({ every: { documented: true } }));
    expect(message.split('\n').length).toBeLessThanOrEqual(40);
  });

  test.each([
    [page, { names: ['forecast'] }],
    [tools, { every: {} }],
    [tools, { names: 'map' }],
    [said('hi'), {}],
  ])('refuses, case %#', (subject, spec) => {
    expect(misuse(subject, 'toListMcpTools', spec)).toMatchSnapshot();
  });
});
