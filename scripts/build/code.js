import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, resolve } from 'node:path';
import { build } from 'esbuild';
import { checkBundledOnce } from './bundled-once.js';
import { lazyImports, lazyMatchers } from './chunk-imports.js';
import { dualEntries, engines, runnerEntries } from './entries.js';
import { shimNames, withShims } from './shims.js';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

// Imported, and not taken from `process.getBuiltinModule`: Vitest's vm pools replace this module
// with one that loads into the test's own context.
const REQUIRE_IN_ESM = `import { createRequire } from 'node:module';
const require = createRequire(import.meta.url);
`;

const common = {
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  mainFields: ['module', 'main'],
  metafile: true,
  write: false,
  logLevel: 'warning',
  // Less text is quicker to load. Names stay and lines are short, so a stack can still be read.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 120,
  // The licences are collected into one file instead.
  legalComments: 'none',
  external: [
    'vitest',
    '@jest/globals',
    'bun:test',
    ...Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }),
  ],
};

/**
 * All code ships once, as CommonJS, which default Jest can load and which can be loaded
 * synchronously. The ES modules only point at it. Returns the files that were bundled.
 */
export async function buildCode() {
  const chunks = await describeChunks({ ...engines, matchers: dualEntries.matchers });
  const outputs = await Promise.all(
    Object.entries({ ...dualEntries, ...engines }).map(([name, source]) =>
      bundle(name, source, 'cjs', [lazyImports(chunks, name)]),
    ),
  );
  checkBundledOnce(outputs);
  await writeEsmEntries();
  const entries = await buildRunnerEntries(chunks);
  return [...outputs, ...entries].flatMap(([, { inputs }]) => Object.keys(inputs));
}

/** Writes one file, and returns its name and what esbuild says of it. */
async function bundle(name, source, format, plugins) {
  const isEsm = format === 'esm';
  const outfile = `dist/${name}.${isEsm ? 'js' : 'cjs'}`;
  const forFormat = isEsm ? { banner: { js: REQUIRE_IN_ESM } } : { define: shimNames };
  const options = { ...common, ...forFormat, entryPoints: [source], outfile, format, plugins };
  const { metafile, outputFiles } = await build(options);

  mkdirSync(dirname(outfile), { recursive: true });
  writeFileSync(outfile, withShims(outputFiles[0].text));
  return [outfile, metafile.outputs[outfile]];
}

function buildRunnerEntries(chunks) {
  const { matchers } = createRequire(import.meta.url)(resolve('dist/matchers.cjs'));
  const built = Object.entries(runnerEntries).map(async ([name, formats]) => {
    const source = `${name}.ts`;
    const standIns = lazyMatchers(chunks, Object.keys(matchers), {
      usesCodeCache: name === 'setup',
    });
    const plugins = [standIns, lazyImports(chunks, name)];
    if (formats.length === 1) return bundle(name, source, formats[0], plugins);

    writeEsmEntry(name, (await exportsOf(source)).map(reexport));
    return bundle(name, source, 'cjs', plugins);
  });
  return Promise.all(built);
}

async function exportsOf(source) {
  const options = { entryPoints: [source], format: 'esm', packages: 'external' };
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
    writeEsmEntry(name, name === 'index' ? helpers : [reexport('matchers')]);
  }
}

function reexport(name) {
  return `export const { ${name} } = entry;`;
}

function writeEsmEntry(name, exports) {
  const lines = [`${REQUIRE_IN_ESM}const entry = require('./${basename(name)}.cjs');`, ...exports];
  mkdirSync(dirname(`dist/${name}`), { recursive: true });
  writeFileSync(`dist/${name}.js`, `${lines.join('\n')}\n`);
}
