import { McpServer } from '@modelcontextprotocol/server';
import { serveStdio } from '@modelcontextprotocol/server/stdio';
import { createWeatherServer } from './weather.js';

serveStdio(() => createWeatherServer(McpServer));
