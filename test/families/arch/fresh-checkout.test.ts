import { describe, expect, test } from 'vitest';
import { failure, misuse } from '../../support/messages.js';
import { importing, project, write } from '../../support/project.js';
import { importsOf, refusal, targetsOf } from './imports-of.js';

describe('before anything is installed or generated', () => {
  test('SvelteKit', () => {
    project({
      'package.json': { devDependencies: { '@sveltejs/kit': '^2' } },
      'tsconfig.json': { extends: './.svelte-kit/tsconfig.json' },
      'svelte.config.js':
        "export default { kit: {\n alias: { '@ui/*': './src/ui/*', $db: 'src/db' } } };",
      'src/routes/+page.ts': importing('$lib/a', '@ui/b', '$db', '$app/paths', './$types'),
      'src/lib/a.ts': '',
      'src/ui/b.ts': '',
      'src/db/index.ts': '',
    });
    const check = () => {
      expect('src/routes').toDependOn(['src/lib', 'src/ui', 'src/db', '$app/paths']);
      expect('src/routes').toOnlyDependOn(['src/{lib,ui,db}', '$app/*']);
      expect('src').not.toDependOn('$env/static/private', { ignoring: '**/$types' });
    };
    check();
    const paths = { '$lib/*': ['../src/lib/*'], '@ui/*': ['../src/ui/*'], $db: ['../src/db'] };
    write({
      '.svelte-kit/tsconfig.json': { compilerOptions: { paths, rootDirs: ['..', './types'] } },
      '.svelte-kit/types/src/routes/$types.d.ts': '',
    });
    check();
  });

  test('React Router, with a base that is not installed, and Next.js', () => {
    project({
      'tsconfig.json': {
        extends: '@some/base',
        compilerOptions: { paths: { '~/*': ['./app/*'] } },
      },
      'next-env.d.ts': importing('./.next/types/routes.d.ts'),
      'app/home.tsx': importing(
        './+types/home.ts',
        '~/db',
        './sprite.svg',
        '~/stats.json',
        '/logo.png',
      ),
      'app/db.ts': '',
      'server.js': importing('./build/server/index.js'),
    });
    expect(['app', 'next-env.d.ts']).not.toDependOn('pg');
    expect('app/db.ts').toOnlyBeImportedBy('app/home.tsx');
    expect(refusal(() => expect('server.js').not.toDependOn('pg'))).toMatchSnapshot();
  });

  test('Prisma, but for a rule about what its client imports', () => {
    project({
      'prisma/schema.prisma':
        'generator client {\n provider = "prisma-client"\n output = "../src/made"\n}',
      'src/db/pool.ts': importing('../made/client'),
    });
    expect('src').toBeFreeOfCycles();
    expect('src').not.toDependOn('express');
    expect(refusal(() => expect('src').not.toDependOn('@prisma/client'))).toMatchSnapshot();

    const known = { except: 'src/db/pool.ts -> src/made/client' };
    expect('src/db').toOnlyDependOn([], known);
    write({ 'src/made/client.ts': '' });
    expect('src/db').toOnlyDependOn([], known);
  });

  test('a missing picture is still an import of its folder', () => {
    project({ 'ui/a.ts': importing('../db/icon.svg', './own.svg'), 'db/b.ts': '' });
    expect(targetsOf('ui')).toEqual(['db/icon.svg']);
  });
});

test('a module that `declare module` names is a package', () => {
  project({
    'tsconfig.json': { compilerOptions: { types: ['icons'] } },
    'node_modules/icons/index.d.ts': '/// <reference path="./all.d.ts" />',
    'node_modules/icons/all.d.ts': "declare module '~star/*';",
    'src/env.d.ts':
      "declare module '$flags' {}\ndeclare module '*.vue';\n// declare module '$old';",
    'src/a.ts': importing('$flags', '~star/big'),
    'src/b.ts': importing('~/x.vue', '$old'),
  });
  expect(targetsOf('src/a.ts')).toEqual(['$flags', '~star/big']);
  expect(refusal(() => expect('src').not.toDependOn('pg'))).toContain(
    '2 imports cannot be resolved',
  );
});

describe('auto-imports', () => {
  const APP = {
    'package.json': { dependencies: { nuxt: '^4' } },
    'app/cart.ts': 'export const useCart = () => useCart;',
    'app/types.ts': '',
    'app/Card.vue': '',
    'app/Header.vue': '',
    'app/money.ts': '',
    'server/utils/cart.ts': '',
    'server/api.ts': 'useCart();',
    'app/plain.ts': 'const useCart = JSON.useCart; ({ money: 1 }, (money) => money);',
    'app/named.ts': "import { money } from '#imports';",
    'app/Page.vue': [
      '<script setup lang="ts">',
      'const cart: Cart = ref(useCart());',
      '</script>',
      '<template><header /><shop-card',
      ' :price="money(cart)" /></template>',
    ].join('\n'),
  };
  const GENERATED = {
    '.nuxt/imports.d.ts': "export { useCart } from '../app/cart';\nexport { ref, h } from 'vue';",
    '.nuxt/types/imports.d.ts': [
      'declare global {',
      "  const money: typeof import('../../app/money')['default']",
      "  export type { Cart } from '../../app/types'",
      '}',
    ].join('\n'),
    '.nuxt/components.d.ts': [
      'export const ShopCard: typeof import("../app/Card.vue").default',
      'export const Header: typeof import("../app/Header.vue").default',
    ].join('\n'),
    '.nuxt/types/nitro-imports.d.ts':
      "const useCart: typeof import('../../server/utils/cart').useCart",
  };

  test("are read from Nuxt's generated files", () => {
    project({ ...APP, ...GENERATED });
    expect(importsOf('app/Page.vue')).toEqual([
      '2 → app/types.ts (auto-import of Cart, types only)',
      '2 → vue (auto-import of ref)',
      '2 → app/cart.ts (auto-import of useCart)',
      '4 → app/Card.vue (auto-import of ShopCard)',
      '5 → app/money.ts (auto-import of money)',
    ]);
    expect(targetsOf('server/api.ts')).toEqual(['server/utils/cart.ts (auto-import of useCart)']);
    expect(targetsOf('app/named.ts')).toEqual(['app/money.ts (auto-import of money)']);
    expect(targetsOf('app/plain.ts')).toEqual([]);
    expect('app').toBeFreeOfCycles();
  });

  test('are a blind spot until those exist', () => {
    project(APP);
    expect(refusal(() => expect('app').not.toDependOn('pg'))).toMatchSnapshot();
    expect('app/plain.ts').not.toDependOn('pg');
  });

  test("are read from unplugin's too", () => {
    project({
      'package.json': {},
      'src/auto-imports.d.ts':
        "// Generated by unplugin-auto-import\n  const a: typeof import('./a').a",
      'src/a.ts': '',
      'src/b.ts': 'a();',
    });
    expect(targetsOf('src/b.ts')).toEqual(['src/a.ts (auto-import of a)']);
  });
});

describe('an entry of "ignoring"', () => {
  test.for(['@/made/*', '@/made/client', 'src/made', 'src/made/client.ts', '**/made/client'])(
    '%s holds before and after the code is generated',
    (ignoring) => {
      project({
        'tsconfig.json': { compilerOptions: { paths: { '@/*': ['./src/*'] } } },
        'src/a.ts': importing('@/made/client'),
      });
      expect('src/a.ts').not.toDependOn('pg', { ignoring });
      write({ 'src/made/client.ts': importing('pg') });
      expect('src/a.ts').not.toDependOn('pg', { ignoring });
      expect('src/a.ts').toDependOn('pg');
    },
  );

  test('takes in no file that is only spelt like it', () => {
    project({
      'package.json': { dependencies: { redis: '5' } },
      'a.ts': importing('./db', './redis', './b.js'),
      'b.ts': '',
      'db.ts': '',
      'db/c.js': '',
      'redis.ts': '',
    });
    expect(targetsOf('a.ts', { ignoring: ['db', 'redis', '**/*.js'] })).toEqual([
      'db.ts',
      'redis.ts',
      'b.ts',
    ]);
  });

  test('is not advised, and does not do, for what may be the target', () => {
    project({ 'src/ui/a.ts': importing('~/db/pool'), 'src/db/pool.ts': '' });
    const ban = (options) => () => expect('src/ui').not.toDependOn('src/db', options);
    expect(refusal(ban())).toMatchSnapshot();
    expect(refusal(ban({ ignoring: '~/*' }))).toMatchSnapshot();
    expect('src/ui').not.toDependOn('pg', { ignoring: '~/*' });

    write({ 'tsconfig.json': { compilerOptions: { paths: { '~/*': ['./src/*'] } } } });
    expect(failure(ban())).toContain('src/ui/a.ts:1 → src/db/pool.ts');
    expect(refusal(ban({ ignoring: '~/db/*' }))).toContain('All of src/db is excluded or ignored');
  });
});

describe('a refusal', () => {
  test('shows each kind of unresolved import, and its likely cause', () => {
    const many = Array.from({ length: 12 }, (_, n) => [`src/a${n}.ts`, importing('$app/paths')]);
    project({
      ...Object.fromEntries(many),
      'tsconfig.json': { extends: './.svelte-kit/tsconfig.json' },
      'src/z.ts': importing('~icons/star', './nope'),
    });
    expect(misuse('src', 'toBeFreeOfCycles')).toMatchSnapshot();
  });

  test('does not come from a broken file that the rule does not need', () => {
    project({
      'src/db/pool.ts': 'const = {',
      'src/repo/a.ts': `${importing('../db/pool')}const = {`,
      'scripts/old.js': `${importing('fs', './other.js')}const = {`,
      'scripts/other.js': importing('./gone'),
      'template/package.json': '{ "name": {{name}}, "dependencies": { "express": "^5" } }',
      'template/tsconfig.json': '{ {{options}} }',
      'template/main.ts': importing('express', './routes'),
      'template/routes.ts': '',
    });
    const rule = () => expect('src/db').toOnlyBeImportedBy('src/repo');
    rule();
    for (const code of [importing('../src/db/pool'), 'require(`../src/${name}`);']) {
      write({ 'scripts/old.js': `${code}const = {` });
      expect(refusal(rule)).toContain('1 file cannot be parsed:\n  scripts/old.js');
    }
  });
});

test('a tsconfig that extends itself is named as the cause', () => {
  project({
    'tsconfig.json': { extends: './base.json' },
    'base.json': { extends: './tsconfig.json' },
    'src/a.ts': importing('@/db'),
  });
  expect(refusal(() => expect('src').not.toDependOn('node:fs'))).toContain(
    'tsconfig.json extends itself',
  );
});
