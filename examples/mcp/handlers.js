import { McpServer as McpServer1 } from '@modelcontextprotocol/sdk/server/mcp.js';
import { WebStandardStreamableHTTPServerTransport } from '@modelcontextprotocol/sdk/server/webStandardStreamableHttp.js';
import { createMcpHandler, McpServer as McpServer2 } from '@modelcontextprotocol/server';
import { createWeatherServer } from './weather.js';

/** The weather server on @modelcontextprotocol/sdk 1.x, which speaks up to 2025-11-25. */
export async function onSdk1(request) {
  const transport = new WebStandardStreamableHTTPServerTransport();
  await createWeatherServer(McpServer1).connect(transport);
  return transport.handleRequest(request);
}

/** The same on @modelcontextprotocol/server 2.x, which also speaks 2026-07-28. */
export const onSdk2 = createMcpHandler(() => createWeatherServer(McpServer2));
