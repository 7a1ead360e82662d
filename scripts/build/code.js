import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, resolve } from 'node:path';
import { build } from 'esbuild';
import { checkBundledOnce } from './bundled-once.js';
import { dualEntries, engines } from './entries.js';
import { lazyImports, lazyMatchers } from './chunk-imports.js';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

const REQUIRE_IN_ESM = `import { createRequire } from 'node:module';
const require = createRequire(import.meta.url);
`;

const common = {
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  metafile: true,
  logLevel: 'warning',
  // The licences are collected into one file instead.
  legalComments: 'none',
  external: [
    'vitest',
    '@jest/globals',
    ...Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }),
  ],
};

/**
 * All code ships once, as CommonJS, which default Jest can load and which can be loaded
 * synchronously. The ES modules only point at it. Returns the files that were bundled.
 */
export async function buildCode() {
  const chunks = await describeChunks({ ...engines, matchers: dualEntries.matchers });
  const results = await Promise.all(
    Object.entries({ ...dualEntries, ...engines }).map(([name, source]) =>
      build({
        ...common,
        entryPoints: [source],
        outfile: `dist/${name}.cjs`,
        format: 'cjs',
        mainFields: ['module', 'main'],
        inject: ['scripts/build/shims.js'],
        plugins: [lazyImports(chunks, name)],
      }),
    ),
  );
  const outputs = results.flatMap(({ metafile }) => Object.entries(metafile.outputs));
  checkBundledOnce(outputs);
  await buildSetupEntries(chunks);
  await writeEsmEntries();
  return outputs.flatMap(([, { inputs }]) => Object.keys(inputs));
}

async function buildSetupEntries(chunks) {
  const { matchers } = createRequire(import.meta.url)(resolve('dist/matchers.cjs'));
  const entries = [
    { source: 'setup.ts', outfile: 'dist/setup.js', format: 'esm' },
    { source: 'jest.ts', outfile: 'dist/jest.cjs', format: 'cjs' },
    { source: 'openapi-reporter.ts', outfile: 'dist/openapi-reporter.js', format: 'esm' },
  ];
  for (const { source, outfile, format } of entries) {
    const plugins = [lazyMatchers(chunks, Object.keys(matchers), format)];
    await build({ ...common, entryPoints: [source], outfile, format, plugins });
  }
}

async function exportsOf(source) {
  const options = { entryPoints: [source], format: 'esm', packages: 'external', write: false };
  const { metafile } = await build({ ...common, ...options });
  return Object.values(metafile.outputs)[0].exports;
}

async function describeChunks(entries) {
  const described = Object.entries(entries).map(async ([name, source]) => [
    resolve(source),
    { name, exports: await exportsOf(source) },
  ]);
  return new Map(await Promise.all(described));
}

async function writeEsmEntries() {
  // The helpers are all functions. Forwarding each call leaves its engine unloaded until then.
  const helpers = (await exportsOf(dualEntries.index)).map(
    (name) => `export const ${name} = (...args) => entry.${name}(...args);`,
  );
  for (const name of Object.keys(dualEntries)) {
    const lines = [
      `${REQUIRE_IN_ESM}const entry = require('./${basename(name)}.cjs');`,
      ...(name === 'index' ? helpers : ['export const { matchers } = entry;']),
    ];
    writeFileSync(`dist/${name}.js`, `${lines.join('\n')}\n`);
  }
}
