import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { docsAsTests } from './test/support/docs-as-tests.js';

const inRepo = (path: string) => fileURLToPath(new URL(path, import.meta.url));

// Tests import the package by its name. That is the source, or with `--mode built` the build.
export default defineConfig(({ mode }) => {
  const entry = (name: string) => inRepo(mode === 'built' ? `dist/${name}.js` : `${name}.ts`);
  return {
    plugins: [docsAsTests()],
    resolve: { alias: [{ find: /^expect-assertive$/, replacement: entry('index') }] },
    test: {
      include: ['test/**/*.test.ts', 'examples/**/*.test.{js,ts}', 'README.md', 'docs/*.md'],
      exclude: ['test/{consumers,hard-inputs,servers}/**', '**/fixtures/**'],
      setupFiles: [entry('setup')],
      maxWorkers: '100%',
      passWithNoTests: true,
      testTimeout: 30_000,
      hookTimeout: 60_000,
      env: { NO_COLOR: '1' },
      coverage: {
        include: ['index.ts', 'setup.ts', 'matchers/**', 'src/**'],
        // These run only under their runners, in the consumer tests.
        exclude: ['test/**', 'src/core/runner/{bun*,playwright,node-test,jest-context}.ts'],
        reporter: ['text'],
        skipFull: true,
        thresholds: { lines: 95 },
      },
    },
  };
});
