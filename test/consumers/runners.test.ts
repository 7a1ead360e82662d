import { describe, expect, test } from 'vitest';
import { useProject } from './project.js';
import { jest, prepareTypes, vitest } from './runners.js';

const APPS = ['express@5', 'supertest@7', 'hono@4'];
const LINT = ['eslint@10', 'typescript-eslint@8'];
const JEST_DOM = '@testing-library/jest-dom@6';
const jestPackages = (major) =>
  ['jest', '@jest/globals', '@types/jest', 'jest-environment-jsdom'].map(
    (name) => `${name}@${major}`,
  );

const CONSUMERS = {
  'Vitest 3.2, TypeScript 5': {
    runner: vitest,
    packages: ['vitest@3.2', 'typescript@5', 'jsdom@26', JEST_DOM],
  },
  'Vitest 4, TypeScript 6': {
    runner: vitest,
    packages: ['vitest@4', 'typescript@6.0', 'jsdom@26', JEST_DOM, ...LINT],
  },
  'Vitest 5, TypeScript 7, Node 24': {
    runner: vitest,
    node: 24,
    packages: ['vitest@5', 'typescript@7', 'jsdom@26', JEST_DOM],
  },
  'Jest 29, TypeScript 5.0': {
    runner: jest,
    packages: [...jestPackages(29), 'typescript@5.0', JEST_DOM],
  },
  'Jest 30, TypeScript 5': {
    runner: jest,
    packages: [...jestPackages(30), 'typescript@5', JEST_DOM, ...LINT],
  },
  'Vitest 4 under pnpm': { runner: vitest, pnpm: true, packages: ['vitest@4', 'typescript@5'] },
  'Jest 30 under pnpm': {
    runner: jest,
    pnpm: true,
    packages: [...jestPackages(30), 'expect@30', 'typescript@5'],
  },
};

describe.each(Object.entries(CONSUMERS))('%s', (_, { runner, packages, ...options }) => {
  const nodeTypes = `@types/node@${options.node ?? 20}`;
  const project = useProject({ packages: [...packages, ...APPS, nodeTypes], ...options });

  async function passes(files, settings) {
    const { exitCode, output } = await runner.run(project, files, settings);
    expect(exitCode, output).toBe(0);
    expect(output).not.toContain('did not exit');
  }

  async function fails(files) {
    const { exitCode, output } = await runner.run(project, files);
    expect(exitCode, output).toBe(1);
    return output;
  }

  test('every family works, on real apps too', () => passes('{families,apps}/*.test.cjs'));

  test.runIf(runner === vitest)('globals can be off', () =>
    passes('apps/*.test.ts', { globals: false }),
  );

  test("a failure has one diff, and its code frame is at the user's line", async () => {
    const output = await fails('runs/failing.test.cjs');
    expect(output).toContain('Received: 404 Not Found');
    expect(output.match(/- Expected/g)).toHaveLength(1);
    for (const line of [2, 6, 10, 14, 19])
      expect(output).toMatch(new RegExp(`failing\\.test\\.cjs:${line}:`));
    expect(output).toMatch(/5 failed/);
  });

  test("a forgotten await in a file's last test fails that test", async () => {
    const output = await fails('runs/forgotten-await.test.cjs');
    expect(output).toContain('Write: await expect(…).toHaveJsonPath(…)');
    expect(output).toMatch(/Tests:? +1 failed\W+1 passed/);
  });

  test('among concurrent tests, only the forgotten await is reported', async () => {
    const output = await fails('runs/concurrent.test.cjs');
    expect(output.match(/Write: await/g)).toHaveLength(1);
    expect(output).toContain('concurrent.test.cjs:14:');
    expect(output).not.toContain('other assertion');
  });

  test.each(runner.typeStyles)('types check with $types', async (style) => {
    prepareTypes(project, 'types', style, [runner.setup]);
    await project.succeed('tsc');
  });

  test.runIf(packages.includes(LINT[0])).each(runner.typeStyles)(
    'awaited and plain calls pass type-aware lint with $types',
    async (style) => {
      prepareTypes(project, 'lint', style, [runner.setup]);
      await project.succeed('eslint', '--config', 'lint/rules.js', 'lint/calls.ts');
    },
  );

  describe.runIf(packages.includes(JEST_DOM)).each([
    ['before', (jestDom) => [jestDom, runner.setup]],
    ['after', (jestDom) => [runner.setup, jestDom]],
  ])('with jest-dom %s us', (_, inOrder) => {
    test('both forms of toContainElement work', () =>
      passes('jest-dom/*.test.cjs', { setupFiles: inOrder(runner.jestDom), environment: 'jsdom' }));

    test.each(runner.typeStyles)('both forms type-check with $types', async (style) => {
      prepareTypes(project, 'jest-dom', style, inOrder(style.jestDom ?? runner.jestDom));
      await project.succeed('tsc');
    });
  });
});
