import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, isAbsolute, join } from 'node:path';
import { promisify } from 'node:util';
import { rollup } from 'rollup';
import { dts } from 'rollup-plugin-dts';
import { dualEntries, runnerEntries } from './entries.js';

const TSC = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const ALLOWED_IMPORTS = /^(?:node:|(?:vitest|expect|jest-snapshot|bun:test|@playwright\/test)$)/;

/** Declarations ship once too, as CommonJS, without what no public type refers to. */
export async function buildDeclarations() {
  mkdirSync('.cache', { recursive: true });
  const emitted = mkdtempSync(join('.cache', 'declarations-'));
  try {
    await emit(emitted);
    writeEsmDeclarations(await bundle(emitted));
  } finally {
    rmSync(emitted, { recursive: true, force: true });
  }
}

/** For each entry that ships in both formats, a file that points at the CommonJS one. */
function writeEsmDeclarations(output) {
  for (const { name } of output.filter(({ isEntry }) => isEntry)) {
    if (formatsOf(name).length < 2) continue;
    writeFileSync(`dist/${name}.d.ts`, `export * from './${basename(name)}.cjs';\n`);
  }
}

function formatsOf(name) {
  return runnerEntries[name] ?? ['cjs', 'esm'];
}

/** Nothing is checked here, so the runners' own types need not be installed. */
async function emit(outDir) {
  const project = join(outDir, 'tsconfig.json');
  const compilerOptions = {
    noEmit: false,
    declaration: true,
    emitDeclarationOnly: true,
    noCheck: true,
    rootDir: '../..',
    outDir: '.',
  };
  const include = ['*.ts', 'matchers', 'src', 'types'].map((path) => `../../${path}`);
  const exclude = ['../../vitest.config.ts'];
  const config = { extends: '../../tsconfig.json', compilerOptions, files: [], include, exclude };
  writeFileSync(project, JSON.stringify(config));
  await promisify(execFile)(process.execPath, [TSC, '-p', project]);
}

async function bundle(emitted) {
  const sources = [
    ...Object.entries(dualEntries),
    ...Object.keys(runnerEntries).map((name) => [name, `${name}.ts`]),
  ];
  const bundled = await rollup({
    input: Object.fromEntries(
      sources.map(([name, source]) => [name, join(emitted, source.replace(/\.ts$/, '.d.ts'))]),
    ),
    external: (id, importer) => importer !== undefined && !id.startsWith('.') && !isAbsolute(id),
    treeshake: { moduleSideEffects: 'no-external' },
    plugins: [dts()],
    onwarn(warning, warn) {
      // Types that no entry exports are private on purpose.
      const isExpected =
        ['UNUSED_EXTERNAL_IMPORT', 'CIRCULAR_DEPENDENCY'].includes(warning.code) ||
        warning.message.includes('private shared type');
      if (!isExpected) warn(warning);
    },
  });
  const { output } = await bundled.write({
    dir: 'dist',
    entryFileNames: ({ name }) =>
      formatsOf(name).includes('cjs') ? '[name].d.cts' : '[name].d.ts',
    chunkFileNames: ({ name }) => `types/${name.replace(/\.d$/, '')}.d.cts`,
    hoistTransitiveImports: false,
    minifyInternalExports: false,
  });

  const ours = new Set(output.map((file) => file.fileName));
  for (const { fileName, imports } of output) {
    const leak = imports.find((id) => !ours.has(id) && !ALLOWED_IMPORTS.test(id));
    if (leak) throw new Error(`${fileName} refers to ${leak}, which users do not have.`);
  }
  return output;
}
