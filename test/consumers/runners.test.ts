import { describe, expect, test } from 'vitest';
import { useProject } from './project.js';
import { bun, jest, nodeTest, playwright, prepareTypes, vitest } from './runners.js';

// On Node 20, Vitest's vm pools cannot load a later get-intrinsic, which Express needs.
const APPS = ['express@5', 'get-intrinsic@1.3.0', 'supertest@7', 'hono@4'];
const LINT = ['eslint@10', 'typescript-eslint@8'];
const JEST_DOM = '@testing-library/jest-dom@6';
const DOMS = ['jsdom@26', 'happy-dom@21', JEST_DOM];
const jestPackages = (major) =>
  ['jest', '@jest/globals', '@types/jest', 'jest-environment-jsdom'].map(
    (name) => `${name}@${major}`,
  );

const COMMON_CASES = '{families,apps}/*.test.cjs';
const AS_ONE_FILE = 'harness/all-in-one.test.cjs';
const FORGOTTEN_TWICE = 'runs/forgotten-{again,await}.test.cjs';

const POOLS = ['forks', 'threads', 'vmForks', 'vmThreads'];
const EVERY_PAIR = POOLS.flatMap((pool) =>
  ['node', 'jsdom', 'happy-dom'].map((environment) => ({ pool, environment })),
).slice(1);
const EACH_ONCE = [
  { pool: 'threads', environment: 'happy-dom' },
  { pool: 'vmForks', environment: 'jsdom' },
  { pool: 'vmThreads', environment: 'node' },
];
const JEST_JSDOM = { environment: './harness/jsdom-with-fetch.cjs' };

// An install takes longer than a run, so runners share projects. `variants` are the settings under
// which the first runner repeats the common cases. `guests` run only those and the forgotten awaits.
const CONSUMERS = {
  'Vitest 3.2, TypeScript 5': {
    runners: [vitest],
    packages: ['vitest@3.2', 'typescript@5', ...DOMS],
    variants: EACH_ONCE,
  },
  'Vitest 4, TypeScript 6': {
    runners: [vitest],
    packages: ['vitest@4', 'typescript@6.0', ...DOMS, ...LINT],
    variants: EVERY_PAIR,
  },
  'Vitest 5, TypeScript 7, Node 24, expect 29': {
    runners: [vitest],
    guests: [nodeTest],
    node: 24,
    packages: ['vitest@5', 'typescript@7', 'expect@29', ...DOMS],
    variants: EACH_ONCE,
  },
  'Jest 29, TypeScript 5.0, Playwright 1.50': {
    runners: [jest],
    guests: [playwright],
    packages: [...jestPackages(29), 'typescript@5.0', '@playwright/test@1.50', JEST_DOM],
    variants: [JEST_JSDOM],
  },
  'Jest 30, TypeScript 5': {
    runners: [jest],
    packages: [...jestPackages(30), 'typescript@5', JEST_DOM, ...LINT],
    variants: [JEST_JSDOM],
  },
  'Bun 1, Playwright 1, expect 30, TypeScript 5': {
    runners: [bun, playwright, nodeTest],
    packages: ['bun@1', '@types/bun@1', '@playwright/test@1', 'expect@30', 'typescript@5'],
    variants: [{ flags: ['--isolate'] }],
  },
  'Vitest 4 under pnpm': { runners: [vitest], pnpm: true, packages: ['vitest@4', 'typescript@5'] },
  'Jest 30 under pnpm': {
    runners: [jest],
    pnpm: true,
    packages: [...jestPackages(30), 'expect@30', 'typescript@5'],
  },
};

describe.each(Object.entries(CONSUMERS))('%s', (_, consumer) => {
  const { runners, guests = [], packages, variants = [], ...options } = consumer;
  const nodeTypes = `@types/node@${options.node ?? 20}`;
  const project = useProject({ packages: [...packages, ...APPS, nodeTypes], ...options });

  describe.each([...runners, ...guests].map((runner) => [runner.name, runner]))(
    '%s',
    (_, runner) => {
      async function passes(files, settings) {
        const { exitCode, output } = await runner.run(project, files, settings);
        expect(exitCode, output).toBe(0);
        expect(output).not.toContain('did not exit');
      }

      async function fails(files, settings) {
        const { exitCode, output } = await runner.run(project, files, settings);
        expect(exitCode, output).toBe(1);
        return output;
      }

      async function blamesForgottenAwaits(settings) {
        const output = await fails(FORGOTTEN_TWICE, settings);
        expect(output).toContain('Write: await expect(…).toHaveJsonPath(…)');
        expect(output).toContain('Write: await expectThat(…).toHaveJsonPath(…)');
        expect(output).toContain('forgotten-await.test.cjs:8:');
        expect(output).toMatch(new RegExp(runner.tally(2, 2)));
      }

      test('every family works, on real apps too', () =>
        passes(runner.own ? `{${COMMON_CASES},${runner.own}}` : COMMON_CASES));

      test('a forgotten await fails its own test, also the last of a file', () =>
        blamesForgottenAwaits());

      if (guests.includes(runner)) return;

      test.runIf(runner === runners[0]).for(variants)('every family works with %j', (settings) =>
        passes(AS_ONE_FILE, settings),
      );

      test("a failure has one diff, and its code frame is at the user's line", async () => {
        const output = await fails('runs/failing.test.cjs');
        expect(output).toContain('Received: 404 Not Found');
        expect(output.match(/- Expected/g)).toHaveLength(1);
        for (const line of [2, 6, 10, 14, 19]) {
          expect(output).toMatch(new RegExp(`failing\\.test\\.cjs:${line}:`));
        }
        expect(output).toMatch(new RegExp(runner.tally(5, 0)));
      });

      test('a forgotten await is red in a hook, and when its verdict came in time', async () => {
        const output = await fails('runs/{forgotten-early,hook-forgets}.test.cjs');
        expect(output).toContain('forgotten-early.test.cjs:2:');
        expect(output).toContain('hook-forgets.test.cjs:6:');
      });

      test.runIf(runner.hasConcurrentTests)(
        'among concurrent tests, only the forgotten await is reported',
        async () => {
          const output = await fails('runs/concurrent.test.cjs');
          // Bun gives the verdict itself, as it comes before the last of the tests has ended.
          expect(output.match(runner === bun ? /Expected: 2/g : /Write: await/g)).toHaveLength(1);
          expect(output).toContain('concurrent.test.cjs:14:');
          expect(output).not.toContain('other assertion');
        },
      );

      describe.runIf(runner === vitest)('settings of Vitest', () => {
        test('globals can be off', () => passes('apps/*.test.ts', { globals: false }));

        test.runIf(variants.length > 0)(
          'a vm pool serves imports and finds forgotten awaits',
          async () => {
            await passes('apps/*.test.ts', { pool: 'vmThreads', environment: 'jsdom' });
            await blamesForgottenAwaits({ pool: 'vmThreads' });
          },
        );

        test.runIf(variants.length > 0).for([vitest.setup, './own-setup.js'])(
          'without isolation, %s finds forgotten awaits in every file',
          (setup) => {
            project.write('own-setup.js', `import '${vitest.setup}';`);
            return blamesForgottenAwaits({ setupFiles: [setup], isolate: false, maxWorkers: 1 });
          },
        );
      });

      describe.runIf(runner === bun)('Bun without the preload', () => {
        test('refuses what it cannot answer', () =>
          passes('runs/no-entry.test.cjs', { setupFiles: [] }));

        test('finds forgotten awaits in every file that imports the entry', async () => {
          for (const name of ['again', 'await']) {
            const imports = [bun.setup, `../runs/forgotten-${name}.test.cjs`];
            const code = imports.map((path) => `require('${path}');`).join('\n');
            project.write(`importing/${name}.test.cjs`, code);
          }
          const output = await fails('importing/*', { setupFiles: [] });
          expect(output).toMatch(new RegExp(bun.tally(2, 2)));
        });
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
          passes('jest-dom/*.test.cjs', {
            setupFiles: inOrder(runner.jestDom),
            environment: 'jsdom',
          }));

        test.each(runner.typeStyles)('both forms type-check with $types', async (style) => {
          prepareTypes(project, 'jest-dom', style, inOrder(style.jestDom ?? runner.jestDom));
          await project.succeed('tsc');
        });
      });
    },
  );

  test.runIf(runners.length > 1)("the runners' own examples type-check side by side", async () => {
    const entries = runners.map(({ setup }) => setup);
    prepareTypes(project, 'runners', { types: ['bun'], runner: '' }, entries);
    await project.succeed('tsc');
  });
});
