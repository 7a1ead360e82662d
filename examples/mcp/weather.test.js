import { McpServer } from '@modelcontextprotocol/server';
import { mcpClient } from 'expect-assertive';
import { beforeAll, describe, expect, test } from 'vitest';
import { onSdk1, onSdk2 } from './handlers.js';
import { createWeatherServer } from './weather.js';

// No test below knows which SDK, transport or revision it runs on.
describe.each([
  ['SDK 2.x in memory', '2025-11-25', () => createWeatherServer(McpServer)],
  ['SDK 1.x', '2025-11-25', onSdk1],
  ['SDK 2.x', '2025-11-25', onSdk2],
  ['SDK 2.x', '2026-07-28', onSdk2],
])('the weather server on %s, speaking %s', (_, protocol, app) => {
  let client;
  beforeAll(async () => {
    client = await mcpClient(app, { protocol });
  });

  test('introduces itself', () => {
    expect(client).toBeMcpServer({
      name: 'weather',
      version: /^1\./,
      capabilities: ['tools', 'resources', 'prompts'],
      instructions: true,
    });
  });

  test('documents its tools', async () => {
    const tools = await client.listTools();

    expect(tools).toListMcpTools({ names: ['forecast', 'map'], every: { documented: true } });
    expect(tools).toHaveMcpTool('forecast', {
      accepts: ['city'],
      acceptsOptional: ['brief'],
      outputSchema: true,
      annotations: { readOnlyHint: true },
    });
  });

  test('gives a forecast', async () => {
    const reply = await client.callTool('forecast', { city: 'Ghent' });

    expect(reply).toReturnMcpText('Ghent: rain, 11 °C');
    expect(reply).toReturnMcpStructured({ sky: 'rain', celsius: expect.any(Number) });
  });

  test('tells an unknown city from an unknown tool', async () => {
    const atlantis = await client.callTool('forecast', { city: 'Atlantis' });

    expect(atlantis).toBeMcpToolError('Atlantis not found');
    expect(atlantis).not.toBeMcpError('unknownTool');
    expect(await client.callTool('horoscope')).toBeMcpError('unknownTool');
  });

  test('draws a map', async () => {
    expect(await client.callTool('map')).toReturnMcpContent([
      { type: 'image', mimeType: 'image/svg+xml' },
      { type: 'resource_link', uri: 'weather://cities' },
    ]);
  });

  test('serves its cities', async () => {
    expect(await client.listResources()).toHaveMcpResource('weather://cities', {
      mimeType: 'text/plain',
    });
    expect(await client.readResource('weather://cities')).toReturnMcpText(/Málaga/);
    expect(await client.readResource('weather://planets')).toBeMcpError('resourceNotFound');
  });

  test('writes a prompt', async () => {
    expect(await client.listPrompts()).toHaveMcpPrompt('pack', { accepts: ['city'] });
    expect(await client.getPrompt('pack', { city: 'Ghent' })).toReturnMcpPrompt({
      messages: [{ role: 'user', content: 'What do I pack for Ghent?' }],
    });
  });
});
