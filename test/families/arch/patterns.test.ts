import { mkdirSync } from 'node:fs';
import { modules } from 'expect-assertive';
import { describe, expect, test } from 'vitest';
import { misuse } from '../../support/messages.js';
import { importing, project, rootless } from '../../support/project.js';

const APP = {
  'package.json': { dependencies: { express: '5', graphql: '16', '@aws-sdk/client-s3': '3' } },
  'tsconfig.json': { compilerOptions: { paths: { '@app/*': ['./src/*'] } } },
  'graphql/schema.ts': '',
  'packages/billing/package.json': { name: '@shop/billing' },
  'node_modules/express/index.js': '',
  'src/domain/order.ts': importing(
    'lodash/fp.js',
    'fs/promises',
    '@aws-sdk/client-s3',
    'node:sqlite',
  ),
  'src/services/mail.ts': '',
  'src/db/pool.ts': '',
  'src/checks/a.test.ts': '',
};

/** A usage error without the line that repeats the call. */
const cause = (...call) => rootless(misuse(...call)).replace(/.*\n\n/, '');

describe('paths', () => {
  test('a folder does not cover one whose name starts the same', () => {
    const root = project({
      'src/a/x.ts': '',
      'src/ab/x.ts': '',
      'main.ts': importing('./src/ab/x'),
    });
    for (const pattern of [
      'src/a',
      './src/a/',
      'src/a/**',
      'src/!(ab)/*',
      '*/a',
      `${root}/src/a`,
    ]) {
      expect('main.ts').not.toDependOn(pattern);
    }
    for (const pattern of [
      'src/ab',
      'src/a*',
      '**/ab',
      'src/{ab,c}',
      'src/a[bc]',
      'src/!(a)',
      'src/!(a|c)/*.ts',
      '.',
    ]) {
      expect('main.ts').toDependOn(pattern);
    }
  });

  test.for(['[id]', '(group)', '[[...slug]]', '[user-id]', '@modal', '(.)photo', 'C#', 'é ü'])(
    'a folder may be called %s',
    (name) => {
      project({
        [`app/x/${name}/page.ts`]: importing('pg'),
        'app/x/other/page.ts': importing('no'),
      });
      for (const pattern of [`app/x/${name}`, `app/x/${name}/*.ts`, `app/*/${name}/page.ts`]) {
        expect(pattern).toDependOn('pg');
        expect(pattern).not.toDependOn('no');
      }
    },
  );

  test('links are followed, and a file is one module by any name', () => {
    project(
      { 'src/a.ts': importing('./linked/b'), 'shared/b.ts': importing('pg') },
      { 'src/linked': '../shared', 'src/loop': '..', 'src/dead': 'nowhere', alias: 'src' },
    );
    expect('src').toDependOn('pg', { directly: true });
    expect('alias/a.ts').toDependOn(['shared', 'src/linked']);
    expect('src').toBeFreeOfCycles();
  });

  test('tests and build output are left out, unless they are asked for', () => {
    project({
      'src/a.ts': '',
      'src/a.test.ts': importing('beside'),
      'src/__tests__/a.ts': importing('within'),
      'test/unit/helper.ts': '',
      'test/unit/a.test.ts': importing('apart'),
      'dist/a.js': importing('built'),
    });
    for (const pattern of ['.', '**/*.ts', '*']) expect(pattern).toOnlyDependOn([]);
    expect(modules('.', { tests: true })).toDependOn(['beside', 'within', 'apart']);
    expect('src/a.test.ts').toDependOn('beside');
    expect('src/**/*.test.ts').toDependOn('beside');
    expect('**/__tests__').toDependOn('within');
    expect('test/unit').toDependOn('apart');
    expect('dist').toDependOn('built');
    expect('{src,dist}').toDependOn('built');
  });

  test('a subject that matches nothing is refused', () => {
    project(APP);
    mkdirSync('src/empty');
    const patterns = [
      'src/domian',
      'scr/db',
      'src/db/pool',
      'services',
      'src/*.py',
      'nope',
      'src/empty',
      'src/checks',
      'src/db/pool.ts/x',
    ];
    expect(patterns.map((one) => cause(one, 'toBeFreeOfCycles')).join('\n\n')).toMatchSnapshot();
  });
});

describe('a target that is not a path', () => {
  test('is a package, with its subpaths', () => {
    project(APP);
    expect('src').toDependOn(['lodash', 'lodash/fp', 'npm:lod*', '@aws-sdk', '@aws-sdk/*']);
    expect('src').not.toDependOn(['lodash-es', 'npm:lodash/get', '@aws-sdk/client', 'express/lib']);
    expect('src').not.toDependOn([
      'axios',
      'moment',
      'chart.js',
      '@shop/billing',
      '@nestjs/*',
      'npm:db',
      'exp*',
    ]);
  });

  test('is a built-in, by either name', () => {
    project(APP);
    expect('src').toDependOn([
      'fs',
      'node:fs',
      'node:fs/promises',
      'node:sqlite',
      'node:*',
      'stdlib',
    ]);
    expect('src').not.toDependOn(['http', 'node:domain', 'npm:fs']);
  });

  test('is refused when it looks like a mistake', () => {
    project(APP);
    const targets = [
      'src/bd',
      'scr/db',
      'lib/db',
      'db',
      'servces',
      'server.ts',
      './nope',
      '*.py',
      '@/db',
      '@app/db',
      'expres',
      '@shop/biling',
      'node:fss',
      'npm:',
      'domain',
      'graphql',
      'graphql/shema',
      'node_modules/express',
    ];
    expect(targets.map((one) => cause('src', 'toDependOn', one)).join('\n\n')).toMatchSnapshot();
  });
});
