import { z } from 'zod';

const FORECASTS = new Map([
  ['Ghent', { sky: 'rain', celsius: 11 }],
  ['Málaga', { sky: 'sun', celsius: 24 }],
]);
const ICON = '<svg xmlns="http://www.w3.org/2000/svg"><circle cx="8" cy="8" r="6"/></svg>';

/** A small MCP server. `McpServer` is the class of either SDK, as their APIs agree on all of this. */
export function createWeatherServer(McpServer) {
  const server = new McpServer(
    { name: 'weather', version: '1.4.0' },
    { instructions: 'Read weather://cities to learn which cities are known.' },
  );

  server.registerTool(
    'forecast',
    {
      description: "Gives tomorrow's weather in a city.",
      inputSchema: z.object({ city: z.string(), brief: z.boolean().optional() }),
      outputSchema: z.object({ sky: z.string(), celsius: z.number() }),
      annotations: { readOnlyHint: true },
    },
    ({ city, brief }) => {
      const forecast = FORECASTS.get(city);
      if (!forecast) throw new Error(`City ${city} not found`);
      const text = brief ? forecast.sky : `${city}: ${forecast.sky}, ${forecast.celsius} °C`;
      return { content: [{ type: 'text', text }], structuredContent: forecast };
    },
  );

  server.registerTool('map', { description: 'Draws the weather map.' }, () => ({
    content: [
      { type: 'image', mimeType: 'image/svg+xml', data: Buffer.from(ICON).toString('base64') },
      { type: 'resource_link', uri: 'weather://cities', name: 'cities' },
    ],
  }));

  server.registerResource(
    'cities',
    'weather://cities',
    { description: 'The cities that have a forecast.', mimeType: 'text/plain' },
    (uri) => ({
      contents: [{ uri: uri.href, mimeType: 'text/plain', text: [...FORECASTS.keys()].join('\n') }],
    }),
  );

  server.registerPrompt(
    'pack',
    { description: 'Asks what to pack for a trip.', argsSchema: { city: z.string() } },
    ({ city }) => ({
      messages: [{ role: 'user', content: { type: 'text', text: `What do I pack for ${city}?` } }],
    }),
  );

  return server;
}
