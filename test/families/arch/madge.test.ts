import { madgeGraph, modules } from 'expect-assertive';
import { expect, test } from 'vitest';
import { failure, misuse, usageError } from '../../support/messages.js';
import { importing, project, rootless, write } from '../../support/project.js';

test('reads Sass, Less and AMD', async () => {
  project({
    'styles/page.scss': "@import 'parts/button';",
    'styles/parts/_button.scss': "@import '../colours';",
    'styles/_colours.scss': '',
    'styles/old.less': "@import 'base.less';",
    'styles/base.less': '',
    'amd/main.js': "define(['./util'], function () {});",
    'amd/util.js': 'define([], function () {});',
  });
  const graph = await madgeGraph(['styles', 'amd/*.js']);
  const files = (pattern) => modules(pattern, { graph });
  expect(files('styles/old.less')).toDependOn('styles/base.less');
  expect(files('amd/main.js')).toDependOn('amd/util.js');
  expect(files('styles/parts')).toOnlyBeImportedBy('styles/page.scss');
  expect(
    failure(() => expect(files('styles/page.scss')).not.toDependOn('styles/_colours.scss')),
  ).toMatchSnapshot();
});

test('knows packages and imports of types, and lets no built-in past a list', async () => {
  project({
    'src/a.ts': `${importing('./b', 'fs')}import { x } from 'pg';`,
    'src/b.ts': "import type { A } from './a';",
    'node_modules/@types/pg/index.d.ts': '',
  });
  const src = modules('src', { graph: await madgeGraph('src') });
  expect(src).toDependOn('pg');
  expect(src).toBeFreeOfCycles();
  expect(src).not.toBeFreeOfCycles({ typeImports: true });
  expect(src).toOnlyDependOn(['pg', 'stdlib']);
  expect(src).not.toOnlyDependOn('pg');
  expect(misuse(src, 'toDependOn', 'node:fs')).toMatchSnapshot();
  expect(misuse(src, 'toDependOn', 'npm:pg/lib')).toMatchSnapshot();
  expect(misuse('src/a.ts', 'toDependOn', src)).toMatchSnapshot();
  expect(misuse(src, 'toBeFreeOfCycles', { dynamicImports: false })).toMatchSnapshot();
});

test('refuses to answer past what madge skipped or could not read', async () => {
  project({
    'src/a.js': importing('./nope'),
    'src/broken.js': 'const = {',
    'src/modern.mts': '',
    'src/fine.js': '',
    'src/notes.md': '',
  });
  const graph = await madgeGraph('src', { fileExtensions: ['js', 'mts'] });
  write({ 'src/later.js': '' });
  const src = modules('src', { graph });
  expect(misuse(src, 'toBeFreeOfCycles')).toMatchSnapshot();
  expect(src).toBeFreeOfCycles({ ignoring: ['./nope', 'src/{broken,modern,later}.*'] });
});

test('refuses wrong arguments', async () => {
  project({ 'src/a.js': '' });
  const fail = () => {
    throw new Error('No luck');
  };
  write({ 'src/b.js': importing('./a') });
  const messages = await Promise.all([
    usageError(() => madgeGraph('scr')),
    usageError(() => madgeGraph([])),
    usageError(() => madgeGraph('src', { tsconfig: 'tsconfig.json' })),
    usageError(() => madgeGraph('src', { dependencyFilter: fail })),
  ]);
  expect(rootless(messages.join('\n\n'))).toMatchSnapshot();
});
