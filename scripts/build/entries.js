import { readdirSync } from 'node:fs';
import { dirname, sep } from 'node:path';

// Each key is a file's name in `dist`, without its extension.

const families = readdirSync('matchers', { withFileTypes: true })
  .filter((entry) => entry.name !== 'index.ts')
  .map((entry) => [
    `matchers/${entry.name.replace(/\.ts$/, '')}`,
    entry.isDirectory() ? `matchers/${entry.name}/index.ts` : `matchers/${entry.name}`,
  ]);

/** What users can both `import` and `require`, and its source. */
export const dualEntries = {
  index: 'index.ts',
  matchers: 'matchers/index.ts',
  ...Object.fromEntries(families),
};

/**
 * The entries that a runner loads, each from the file of that name in the root, and the formats
 * that it ships in. Each also needs a line in package.json's `exports`.
 */
export const runnerEntries = {
  setup: ['esm'],
  jest: ['cjs'],
  bun: ['esm'],
  playwright: ['cjs', 'esm'],
  node: ['cjs', 'esm'],
  'openapi-reporter': ['esm'],
};

/** Every folder under `src` that has an `index.ts` is a chunk, loaded on first use. */
export const engines = Object.fromEntries(
  readdirSync('src', { recursive: true })
    .map((file) => file.replaceAll(sep, '/'))
    .filter((file) => file.endsWith('/index.ts'))
    .map((file) => [`chunks/${dirname(file).replaceAll('/', '.')}`, `src/${file}`]),
);
