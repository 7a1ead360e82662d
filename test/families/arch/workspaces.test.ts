import { describe, expect, test } from 'vitest';
import { misuse } from '../../support/messages.js';
import { importing, project, write } from '../../support/project.js';
import { refusal, targetsOf } from './imports-of.js';

const SOURCE = 'packages/db/src/index.ts';
const shop = ({ db, web, specifier = '@shop/db' } = {}) => ({
  'package.json': { name: 'shop', workspaces: ['packages/*'] },
  'packages/db/package.json': { name: '@shop/db', main: 'src/index.ts', ...db },
  [SOURCE]: '',
  'packages/db/src/pool.ts': '',
  'packages/web/package.json': { name: '@shop/web', ...web },
  'packages/web/page.ts': importing(specifier),
});
const targets = () => targetsOf('packages/web/page.ts');

describe('a workspace is found', () => {
  test.for([
    ['a list', { 'package.json': { workspaces: ['./packages/db/'] } }],
    ["Yarn's object", { 'package.json': { workspaces: { packages: ['packages/**'] } } }],
    ['pnpm', { 'pnpm-workspace.yaml': "\ufeffpackages:\r\n  - 'packages/*' # all\r\n" }],
    ['Lerna', { 'lerna.json': {} }],
    ['a path', { 'packages/web/package.json': { dependencies: { '@shop/db': 'file:../db' } } }],
  ])('by %s', ([, files]) => {
    project({ ...shop(), 'package.json': {}, ...files });
    expect(targets()).toEqual([SOURCE]);
  });

  test('under another name, and behind a copy in node_modules', () => {
    const web = { dependencies: { db: 'workspace:@shop/db@*' } };
    project({ ...shop({ web, specifier: 'db' }), 'node_modules/db/index.js': '' });
    expect(targets()).toEqual([SOURCE]);
  });

  test.for([
    ['it is left out', { 'package.json': { workspaces: ['packages/*', '!packages/db'] } }],
    ['a package of that name is installed', { 'node_modules/@shop/db/index.js': '' }],
    [
      'another version is asked for',
      { 'packages/web/package.json': { dependencies: { '@shop/db': '^1.0.0' } } },
    ],
  ])('but not when %s', ([, files]) => {
    project({ ...shop({ db: { version: '2.0.0' } }), ...files });
    expect(targets()).toEqual(['@shop/db']);
  });

  test('by a computed name, and for the base of a tsconfig', () => {
    project({
      ...shop({ db: { exports: { '.': './src/index.ts', './base': './base.json' } } }),
      'packages/db/base.json': { compilerOptions: { paths: { '~/*': ['${configDir}/*'] } } },
      'packages/web/tsconfig.json': { extends: '@shop/db/base' },
      'packages/web/page.ts': "import '~/own'; import(`@shop/${name}b`);",
      'packages/web/own.ts': '',
    });
    expect(targets()).toEqual(['packages/web/own.ts', SOURCE]);
  });
});

describe('built or not, it leads to its source', () => {
  test.for([
    ['dist/index.js', { main: 'dist/index.js' }, '', 'index.ts'],
    ['dist/es/pool.min.js', { main: 'dist/es/pool.min.js' }, '', 'pool.ts'],
    ['lib/pool.js', { main: 'lib/pool.js' }, '', 'pool.ts'],
    ['dist/db.js', { main: 'dist/db.js' }, '', 'index.ts'],
    ['dist/db.js', { main: 'dist/db.js', source: 'src/pool.ts' }, '', 'pool.ts'],
    ['dist/pool.mjs', { exports: { './*': { import: './dist/*.mjs' } } }, '/pool', 'pool.ts'],
    ['dist/p.js', { exports: { './pool': './dist/p.js' } }, '/pool', 'pool.ts'],
    ['dist/pool.d.ts', { exports: { types: './dist/pool.d.ts', svelte: './x' } }, '', 'pool.ts'],
    ['dist/pool.js', {}, '/dist/pool.js', 'pool.ts'],
    ['made/pool.js', { main: 'made/pool.js' }, '', 'pool.ts'],
  ])('from %s by %j', ([output, db, subpath, source]) => {
    project({
      ...shop({ db, specifier: `@shop/db${subpath}` }),
      'packages/db/tsconfig.build.json': { compilerOptions: { outDir: 'made' } },
    });
    expect(targets()).toEqual([`packages/db/src/${source}`]);
    write({ [`packages/db/${output}`]: '' });
    expect(targets()).toEqual([`packages/db/src/${source}`]);
  });

  test('or else is refused, where the source matters', () => {
    project(shop({ db: { exports: { './x': './dist/y.js' } }, specifier: '@shop/db/x' }));
    const ban = () => expect('packages/web').not.toDependOn('packages/db/src');
    const message = refusal(ban);
    expect(message).toMatchSnapshot();
    expect('packages/web').not.toDependOn('pg', { directly: true });

    write({ 'packages/db/dist/y.js': importing('pg') });
    expect(refusal(ban)).toBe(message);
    expect('packages/web').toDependOn('pg');
    expect('packages/web').toOnlyDependOn('packages/db/dist');

    // As the message advises.
    const paths = { '@shop/db/x': ['packages/db/src/pool.ts'] };
    write({ 'tsconfig.json': { compilerOptions: { paths } } });
    expect('packages/web').toDependOn('packages/db/src');
  });

  test('a path into its output is an import of that, and may be one of the source', () => {
    project({ ...shop({ specifier: '../db/dist/pool.js' }), 'packages/db/dist/pool.js': '' });
    expect(targets()).toEqual(['packages/db/dist/pool.js']);
    expect(
      refusal(() => expect('packages/web').not.toDependOn('packages/db/src')),
    ).toMatchSnapshot();
  });
});

test('a workspace that is ignored cannot be what the rule is about', () => {
  project(shop());
  const byName = { ignoring: '@shop/db' };
  const messages = [
    misuse('packages/web', 'toDependOn', 'packages/db/src', byName),
    misuse('packages/web', 'toDependOn', '@shop/db', { ignoring: 'packages/db' }),
    misuse('packages/db', 'toOnlyBeImportedBy', [], byName),
    misuse('packages/db', 'toOnlyBeImportedThrough', 'src/pool.ts', byName),
    misuse(['packages/web', 'packages/db'], 'toBeLayered', byName),
    misuse('packages/*', 'toBeIsolated', byName),
  ];
  for (const message of messages) expect(message).toMatch(/All of \S+db\S* is excluded or ignored/);
  expect('packages/web').toOnlyDependOn([], byName);
  expect('packages/db/src/*').toBeIsolated(byName);
});

test('the output of a workspace is not the way to ignore it', () => {
  project(shop({ db: { main: 'dist/index.js' } }));
  expect(misuse('packages/web', 'toDependOn', 'pg', { ignoring: '**/dist' })).toContain(
    'matches no file',
  );
});
