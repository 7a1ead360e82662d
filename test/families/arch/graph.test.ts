import { rmSync, statSync, utimesSync } from 'node:fs';
import { modules } from 'expect-assertive';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { misuse } from '../../support/messages.js';
import { importing, project, rootless, write } from '../../support/project.js';
import { configureForTest } from '../../support/settings.js';
import cases from './cases/import-graph.json' with { type: 'json' };
import { importsOf, refusal, targetsOf } from './imports-of.js';

describe('the model-labelled project', () => {
  test('has every edge, and no other between files', () => {
    project(cases.files, cases.symlinks);
    for (const { from, to } of cases.edges) {
      expect(from).toDependOn(to, { directly: true });
      expect(from).toOnlyDependOn([to, 'node:os']);
    }
  });

  test('names the file and line of what does not parse', () => {
    project(cases.files, cases.symlinks);
    const message = misuse('src', 'toBeFreeOfCycles');
    for (const file of cases.unparsable) expect(message).toContain(`${file}:3`);
    expect(message).toMatchSnapshot();
    expect('src').toBeFreeOfCycles({ ignoring: cases.unparsable });
  });
});

describe('reading a file', () => {
  const VALUE = ['1 → x'];
  const TYPES = ['1 → x (types only)'];
  const FORMS = [
    ["import 'x'", VALUE],
    ["import {} from 'x'", VALUE],
    ["import type from 'x'", VALUE],
    ["import type, { a } from 'x'", VALUE],
    ["import a, { type B } from 'x'", VALUE],
    ["import { c } from 'x'; export type { c }", VALUE],
    ["export {} from 'x'", VALUE],
    ["export { /* a */ } from /* b */ 'x'", VALUE],
    ["export * as d from 'x'", VALUE],
    ["export { type E, f } from 'x'", VALUE],
    ["export import g = require('x')", VALUE],
    ["void import(/* name */ ('x' as string))", VALUE],
    ['void require(`x`)', VALUE],
    ["void module.require('x')", VALUE],
    ["void createRequire(import.meta.url)('x')", VALUE],
    ["void require(process.env.DRIVER ?? 'x')", VALUE],
    ['void import(`x/${name}`)', VALUE],
    ["void import(fast ? 'x' : 'y')", ['1 → x', '1 → y']],
    ["import type {} from 'x'", TYPES],
    ["import { type H, type I } from 'x'", TYPES],
    ["import type j = require('x')", TYPES],
    ["export type * from 'x'", TYPES],
    ["export { type K } from 'x'", TYPES],
    ["let l: typeof import('x')", TYPES],
    ["declare module 'y' { import type { M } from 'x' }", TYPES],
    ["/* import 'x' */ // require('x')", []],
    ['void "import \'x\'"; void `require(\'x\')`; void /import("x")/', []],
    ["void other.require('x'); void require.resolve('x'); void require(); void require(1)", []],
    ['void import(name); void import(`${folder}/a.js`); import n = N.n', []],
  ];

  test.for(FORMS)('%s', ([code, expected]) => {
    // The word in the string has the whole tree searched, where the module record would do.
    project({ 'quick.ts': code, 'full.ts': `${code}\nvoid 'require';` });
    expect(importsOf('quick.ts')).toEqual(expected);
    expect(importsOf('full.ts')).toEqual(expected);
  });

  test('any mix of forms gives each its line, in any encoding', () => {
    project({});
    const encodings = [
      (text) => Buffer.from(text),
      (text) => Buffer.from(`\ufeff${text}`),
      (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
      (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
      (text) => Buffer.from(text.replaceAll('😀', ''), 'latin1'),
    ];
    const property = fc.property(
      fc.shuffledSubarray(FORMS, { maxLength: 5 }),
      fc.constantFrom('\n', '\r\n', '\r'),
      fc.constantFrom(...encodings),
      (forms, newline, encode) => {
        const lines = forms.map(([code]) => `/* ${'é😀'.repeat(30)} */ ${code};`);
        write({ 'a.ts': encode(['#!/usr/bin/env node', ...lines].join(newline)) });
        const expected = forms.flatMap(([, found], n) => found.map((x) => x.replace('1', n + 2)));
        expect(importsOf('a.ts')).toEqual(expected);
      },
    );
    fc.assert(property, { seed: 7, numRuns: 150 });
  });

  test('takes each dialect as it comes', () => {
    project({
      'early.js': "require('x'); return;",
      'waits.mjs': "await (import('x'));",
      'types.d.ts': "import { A } from 'x';",
      'view.js': "const a = <p>It's import 'y'</p>; require('x');",
    });
    for (const file of ['early.js', 'waits.mjs', 'view.js']) expect(importsOf(file)).toEqual(VALUE);
    expect(importsOf('types.d.ts')).toEqual(TYPES);
  });

  test('links a partly computed import to every file that it may load', () => {
    project({
      'tsconfig.json': { compilerOptions: { paths: { '@/*': ['./*'] } } },
      'a.ts': [
        'import(`./lang/${code}.js`);',
        "require('./plugins/' + name);",
        'import(`@/plugins/${name}/setup.js`);',
        'import(`./none/${name}`);',
      ].join('\n'),
      'lang/en.ts': '',
      'lang/en.test.ts': '',
      'lang/notes.md': '',
      'plugins/one/index.js': '',
      'plugins/one/setup.js': '',
    });
    expect(importsOf('a.ts')).toEqual([
      '1 → lang/en.ts',
      '2 → plugins/one/index.js',
      '3 → plugins/one/setup.js',
    ]);
  });

  test('reads the scripts of Vue and Svelte components', () => {
    project({
      'a.vue': [
        "<!-- <script>import 'no'</script> -->",
        '<script src="./b.js" />',
        '<script setup lang="ts" generic="T extends Array<string>">',
        "import type { A } from 'x';",
        '</script>',
      ].join('\n'),
      'b.js': '',
      'c.svelte': [
        "<script module>import 'x'</script>",
        '<script type="application/ld+json">{ "a": 1, "b": 2 }</script>',
        '<script src="/stats.js"></script>',
        "<script lang='ts'>import 'y'; export let a: number;</script>",
      ].join('\n'),
      'bad/open.vue': '\n<script>',
      'bad/syntax.svelte': '<p></p>\n<script>\nlet = = 1</script>',
    });
    expect(importsOf('a.vue')).toEqual(['2 → b.js', '4 → x (types only)']);
    expect(importsOf('c.svelte')).toEqual(['1 → x', '4 → y']);
    expect(misuse('bad', 'toBeFreeOfCycles')).toMatchSnapshot();
  });

  test('refuses what would overflow the parser, and takes what only looks like it', () => {
    project({
      'deep.js': `a = ${'['.repeat(100_000)}`,
      'long.js': `a = 'x'${" +\n'a, b;'".repeat(100_000)}`,
      'fine.js': `/* ${'('.repeat(2000)} */ a = "\\"${'[+'.repeat(5_000_000)}"; require('x');`,
    });
    expect(rootless(misuse('deep.js', 'toBeFreeOfCycles'))).toMatchSnapshot();
    expect(rootless(misuse('long.js', 'toBeFreeOfCycles'))).toMatchSnapshot();
    expect(importsOf('fine.js')).toEqual(VALUE);
    configureForTest({ maxBodyBytes: 1024 });
    expect(misuse('fine.js', 'toBeFreeOfCycles')).toContain('larger than the limit of 1 KB');
  });
});

describe('resolving', () => {
  test('refuses a mistake, but not a package that is not installed', () => {
    project({
      'package.json': { name: 'app', dependencies: { '@app/sdk': '1', ui: 'workspace:*' } },
      'tsconfig.json': { compilerOptions: { paths: { '@app/*': ['./src/*'], env: ['./env.ts'] } } },
      'src/good.ts': importing('@app/sdk', 'left-pad', '@some/one/sub', 'bun:test', 'npm:chalk'),
      'src/bad.ts': importing(
        './nope',
        '@/nope',
        '@app/nope',
        '#nope',
        'env',
        'ui',
        'src/good',
        'app/x',
      ),
    });
    expect('src/good.ts').toDependOn(['@app/sdk', 'left-pad', '@some/one', 'bun:test', 'chalk']);
    expect('src').toDependOn('left-pad');
    expect(refusal(() => expect('src').not.toDependOn('pg'))).toMatchSnapshot();
  });

  test('an unresolved import is ignored by its specifier, its path or its file', () => {
    project({ 'src/a.ts': importing('./gen/client.js'), 'src/b.ts': importing('$app/env') });
    for (const one of ['./gen/client.js', 'src/gen', 'src/gen/client.ts', '**/gen/*', 'src/a.ts']) {
      expect('src').toBeFreeOfCycles({ ignoring: [one, '$app/*'] });
    }
    expect(misuse('src', 'toBeFreeOfCycles', { ignoring: 'src/gen' })).toContain('"$app/env"');
    expect(misuse('src', 'toBeFreeOfCycles', { ignoring: 'src/gem' })).toContain('matches no file');
  });

  test('follows references, conditions, queries and the rest of a tsconfig', () => {
    project({
      'package.json': {
        imports: {
          '#fs': 'fs',
          '#db': 'pg',
          '#io': { import: './src/esm.ts', require: './src/cjs.ts' },
        },
      },
      'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
      'tsconfig.app.json': { include: ['src'], compilerOptions: { baseUrl: 'src' } },
      'node_modules/pg/index.js': '',
      'src/a.ts': `${importing('constants', '#fs', '#db', '#io', './esm.ts?raw')}require('#io');`,
      'src/constants.ts': '',
      'src/esm.ts': '',
      'src/cjs.ts': '',
    });
    expect(importsOf('src/a.ts')).toEqual([
      '1 → src/constants.ts',
      '2 → node:fs',
      '3 → pg/index.js',
      '4 → src/esm.ts',
      '5 → src/esm.ts',
      '6 → src/cjs.ts',
    ]);
  });

  test("leads from a workspace's output to its sources, built or not", () => {
    project(
      {
        'app/package.json': { name: 'app' },
        'app/main.ts': importing('@shop/db'),
        'app/sneaky.ts': importing('../db/src/index'),
        'db/package.json': { name: '@shop/db', exports: './dist/node/index.js' },
        'db/tsconfig.json': { compilerOptions: { outDir: 'dist/node' }, include: ['src/**/*'] },
        'db/src/index.ts': importing('pg', './pool'),
        'db/src/pool.ts': '',
      },
      { 'app/node_modules/@shop/db': '../../../db' },
    );
    expect('app/main.ts').toDependOn('pg');
    write({ 'db/dist/node/index.js': '' });
    expect('app/main.ts').toDependOn(['db/src', '@shop/db', '@shop/*', 'pg']);
    expect('app/sneaky.ts').toDependOn('@shop/db');
    expect('db').not.toDependOn('@shop/*');
    expect('db').toOnlyBeImportedBy('npm:app');

    // A bundler's output, of which no tsconfig tells.
    write({
      'db/package.json': { name: '@shop/db', main: 'dist/index.mjs' },
      'db/dist/index.mjs': '',
    });
    expect('app/main.ts').toDependOn('db/src');
  });

  test('takes the conditions, roots and order that the compiler takes', () => {
    const byCondition = { mine: './mine.ts', node: './node.ts', default: './other.ts' };
    const byLoader = { import: './node.ts', require: './other.ts' };
    const imports = {
      '#a': byCondition,
      '#b': byLoader,
      '#c': { types: './mine.ts', default: './node.ts' },
    };
    project({
      'package.json': { imports, dependencies: { firebase: '11' } },
      'a.ts': importing('#a', '#b'),
      'b.ts': importing('#c', './data', './view', './made', 'firebase'),
      'c.js': "require('./data')",
      ...Object.fromEntries(
        'mine.ts node.ts other.ts data.json data/index.ts view.ts view.ios.ts gen/made.d.ts firebase.json'
          .split(' ')
          .map((name) => [name, '']),
      ),
    });
    const under = (compilerOptions, file = 'a.ts') => {
      write({ 'tsconfig.json': { compilerOptions } });
      return targetsOf(file).join(' ');
    };
    expect(under({ moduleResolution: 'Bundler' })).toBe('other.ts node.ts');
    expect(under({ module: 'nodenext' })).toBe('node.ts other.ts');
    expect(under({ module: 'preserve', customConditions: ['mine'] })).toBe('mine.ts node.ts');
    expect(
      under({ baseUrl: '.', rootDirs: ['.', 'gen'], moduleSuffixes: ['.ios', ''] }, 'b.ts'),
    ).toBe('node.ts mine.ts (types only) data/index.ts view.ios.ts gen/made.d.ts firebase');
    expect(under({}, 'c.js')).toBe('data.json');
  });

  test('names a config file that is broken', () => {
    project({ 'tsconfig.json': '{ "compilerOptions', 'a.ts': importing('x') });
    expect(rootless(misuse('a.ts', 'toDependOn', 'x'))).toMatchSnapshot();
    write({ 'package.json': '{' });
    expect(rootless(misuse('a.ts', 'toDependOn', 'x'))).toContain(
      '<root>/package.json cannot be read',
    );
  });
});

describe('between two assertions', () => {
  test('sees an edit of the same size and time', () => {
    project({ 'src/a.ts': importing('x') });
    const { atime, mtime } = statSync('src/a.ts');
    expect('src').toDependOn('x');
    write({ 'src/a.ts': importing('y') });
    utimesSync('src/a.ts', atime, mtime);
    expect('src').toOnlyDependOn('y');
  });

  test('sees files come and go', () => {
    project({ 'src/a.ts': importing('./b'), 'src/b/index.ts': '' });
    const src = modules('src');
    expect(src).not.toDependOn('x');
    write({ 'src/b.ts': importing('x') });
    expect(src.module('a.ts')).toDependOn('x');
    rmSync('src/b.ts');
    expect(src).not.toDependOn('x');
  });

  test('sees a changed tsconfig and package.json', () => {
    project({ 'a.ts': importing('@/x'), 'b.ts': importing('#x'), 'one/x.ts': '', 'two/x.ts': '' });
    for (const folder of ['one', 'two']) {
      write({
        'tsconfig.json': { compilerOptions: { paths: { '@/*': [`./${folder}/*`] } } },
        'package.json': { imports: { '#x': `./${folder}/x.ts` } },
      });
      expect('a.ts').toDependOn(folder);
      expect('b.ts').toDependOn(folder);
    }
  });
});
