import { expect, test } from 'vitest';
import { useProject } from './project.js';
import { jest, vitest } from './runners.js';

const project = useProject({
  packages: [
    '@modelcontextprotocol/server-everything@2026.8.31',
    '@modelcontextprotocol/server-memory@2026.8.31',
    'vitest@4',
    'jest@30',
  ],
});

test.each([
  ['Vitest', vitest],
  ['Jest', jest],
])("the protocol's reference servers, under %s", async (_, runner) => {
  const { exitCode, output } = await runner.run(project, 'mcp-servers/*.test.cjs');
  expect(exitCode, output).toBe(0);
  expect(output).toMatch(/Tests:? +5 passed/);
});
