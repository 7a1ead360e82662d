import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { configure, modules } from 'expect-assertive';
import fc from 'fast-check';
import ts from 'typescript';
import { expect } from '../../support/standalone-expect.js';

// Seeded projects, whose imports are resolved by the compiler and by us. Where we differ on
// purpose (a script before its .d.ts file, a workspace's source before its output), the projects
// do not have both files.

const PROJECTS = 100;
const FOLDERS = ['src/a', 'src/b', 'gen/a', 'lib/src'];
const NAMES = ['one', 'two'];
/** The files that stand for one name. */
const SHAPES = [
  [],
  ['.ts'],
  ['.tsx'],
  ['.js'],
  ['.mts'],
  ['.cts'],
  ['.d.ts'],
  ['.d.mts'],
  ['.ts', '.js'],
  ['.ts', '.ios.ts'],
  ['.ts', '/index.ts'],
  ['.json', '/index.ts'],
  ['.json', '.d.ts'],
  ['/index.d.ts'],
  ['/index.tsx', '/index.js'],
];
const STARTS = [
  './',
  '../b/',
  '@/',
  '@/b/',
  '~',
  'b/',
  '#if/',
  '#out/',
  '#loader/',
  'app/',
  'lib/',
];
const ENDINGS = ['', '.js', '.ts', '.mjs', '.cjs', '.json', '/', '/index.js'];
const SPECIFIERS = STARTS.flatMap(
  (start) => NAMES.flatMap((name) => ENDINGS.map((ending) => start + name + ending)),
  // The compiler takes dist/a.json for the output of src/a.ts, which it is not.
).filter((specifier) => !/^#out.*json$/.test(specifier));

const settings = fc.record({
  compilerOptions: fc.record(
    {
      baseUrl: fc.constant('../src'),
      rootDirs: fc.constant(['../src', '../gen']),
      customConditions: fc.constant(['mine']),
      moduleSuffixes: fc.constant(['.ios', '']),
    },
    { requiredKeys: [] },
  ),
  mode: fc.constantFrom(
    { module: 'nodenext' },
    { module: 'node16' },
    { module: 'preserve' },
    { module: 'esnext', moduleResolution: 'bundler' },
    { module: 'commonjs', moduleResolution: 'node10' },
  ),
  type: fc.constantFrom('module', 'commonjs'),
  importer: fc.constantFrom('src/a/main.ts', 'src/a/main.mts', 'src/a/main.cts'),
  shapes: fc.array(fc.constantFrom(...SHAPES), { minLength: 8, maxLength: 8 }),
});

function filesOf({ compilerOptions, mode, type, shapes: drawn }) {
  // Under node10, and for .mts without its extension, the compiler looks past the script that would
  // run. So a name of src/a that has such a script is not in gen/a as well.
  const isScript = (ending) => /\.(?:js|[cm]ts)$/.test(ending);
  const shapes = drawn.map((shape, n) =>
    (n === 4 || n === 5) && drawn[n - 4].some(isScript) ? [] : shape,
  );
  const stems = FOLDERS.flatMap((folder) => NAMES.map((name) => `${folder}/${name}`));
  const paths = {
    '@/*': ['../src/a/*', '../gen/a/*'],
    '@/b/*': ['../src/b/*'],
    '~one': ['../src/b/one'],
  };
  return {
    ...Object.fromEntries(stems.flatMap((stem, n) => shapes[n].map((end) => [stem + end, {}]))),
    'config/base.json': { compilerOptions: { ...compilerOptions, paths } },
    'tsconfig.json': {
      extends: './config/base',
      compilerOptions: {
        ...mode,
        rootDir: 'src',
        outDir: 'dist',
        allowJs: true,
        resolveJsonModule: true,
      },
    },
    'package.json': {
      name: 'app',
      type,
      exports: { './*': './src/b/*' },
      imports: {
        '#if/*': { mine: './gen/a/*', node: './src/a/*', default: './src/b/*' },
        '#loader/*': { import: './src/a/*', require: './src/b/*' },
        '#out/*': './dist/b/*',
      },
    },
    'lib/package.json': {
      name: 'lib',
      exports: { './*': './src/*' },
    },
  };
}

/** The specifiers that the compiler resolves, each with its file. */
function byCompiler(root, importer) {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} };
  const { options } = ts.getParsedCommandLineOfConfigFile(join(root, 'tsconfig.json'), {}, host);
  const file = join(root, importer);
  const impliedNodeFormat = ts.getImpliedNodeFormatForFile(file, undefined, ts.sys, options);
  const source = ts.createSourceFile(
    file,
    "import 'a';",
    { languageVersion: ts.ScriptTarget.Latest, impliedNodeFormat },
    true,
  );
  const mode = ts.getModeForUsageLocation(source, source.statements[0].moduleSpecifier, options);

  return SPECIFIERS.flatMap((specifier) => {
    const { resolvedModule } = ts.resolveModuleName(
      specifier,
      file,
      options,
      ts.sys,
      undefined,
      undefined,
      mode,
    );
    if (!resolvedModule) return [];
    return [
      { specifier, to: relative(root, resolvedModule.resolvedFileName).replaceAll('\\', '/') },
    ];
  });
}

/** By line, as a failure lists them. */
function byUs(root, importer) {
  try {
    expect(modules(importer, { root })).toOnlyDependOn([]);
    return new Map();
  } catch ({ message }) {
    return new Map(
      [...message.matchAll(/:(\d+) → (\S+)/g)].map(([, line, to]) => [Number(line), to]),
    );
  }
}

function compare(project, root) {
  for (const [name, content] of Object.entries(filesOf(project))) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), JSON.stringify(content));
  }
  mkdirSync(join(root, 'node_modules'));
  symlinkSync(join(root, 'lib'), join(root, 'node_modules/lib'), 'junction');
  mkdirSync(join(root, 'src/a'), { recursive: true });

  const { importer, mode, compilerOptions } = project;
  const expected = byCompiler(root, importer);
  writeFileSync(
    join(root, importer),
    expected.map(({ specifier }) => `import '${specifier}';\n`).join(''),
  );
  const ours = byUs(root, importer);
  const setup = JSON.stringify({ importer, ...mode, ...compilerOptions });
  return expected.map(({ specifier, to }, index) =>
    ours.get(index + 1) === to
      ? undefined
      : `${specifier}: ${to}, but we have ${ours.get(index + 1)} with ${setup}`,
  );
}

export default function run() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'resolution-')));
  configure({ verbose: true });
  try {
    const results = fc
      .sample(settings, { seed: 7, numRuns: PROJECTS })
      .flatMap((project, index) => compare(project, join(folder, String(index))));
    const failures = results.filter(Boolean);
    const name = `Imports in ${PROJECTS} seeded projects that lead where they do in TypeScript ${ts.version}`;
    return [{ name, passed: results.length - failures.length, total: results.length, failures }];
  } finally {
    configure({ verbose: false });
    rmSync(folder, { recursive: true });
  }
}
