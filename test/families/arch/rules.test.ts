import { expectThat, modules } from 'expect-assertive';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { failure, misuse, usageError } from '../../support/messages.js';
import { importing, project, rootless, write } from '../../support/project.js';
import { configureForTest } from '../../support/settings.js';

const SHOP = {
  'package.json': { dependencies: { express: '5', pg: '8', zod: '4' } },
  'src/domain/order.ts': importing('zod', './money', '../shared/log'),
  'src/domain/money.ts': "import type { Row } from '../db/row';",
  'src/domain/order.test.ts': importing('../http/routes'),
  'src/shared/log.ts': importing('node:fs', '../db/pool'),
  'src/db/pool.ts': importing('pg', './row'),
  'src/db/row.ts': '',
  'src/http/routes.ts': importing('express', '../domain/order'),
  'src/main.ts': importing('./http/routes', './db/pool'),
};

const many = (count, entry) =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => entry(n)));

describe('toDependOn', () => {
  test('follows chains, unless it is told to look at direct imports', () => {
    project(SHOP);
    expect('src/http').toDependOn(['src/db', 'pg', 'node:fs']);
    expect('src/http').not.toDependOn(['src/db', 'pg', 'node:fs'], { directly: true });
    expect('src/db').not.toDependOn(['src/domain', 'src/http', 'express', 'stdlib']);
  });

  test('shows the shortest chain from every import that leads to a target', () => {
    project(SHOP);
    expect(failure(() => expect('src/domain').not.toDependOn(['src/db', 'fs']))).toMatchSnapshot();
  });

  test('with several targets needs all, and under .not none', () => {
    project(SHOP);
    expect(failure(() => expect('src/db').toDependOn(['pg', 'express']))).toMatchSnapshot();
    expect(failure(() => expect('src/db').not.toDependOn(['pg', 'express']))).toMatchSnapshot();
  });

  test('says what there is in place of the dependency', () => {
    project(SHOP);
    const directly = { directly: true };
    expect(failure(() => expect('src/http').toDependOn('pg', directly))).toMatchSnapshot();
    expect(failure(() => expect('src/db/row.ts').toDependOn('pg'))).toMatchSnapshot();
  });

  test('still reports another route when one is ignored', () => {
    project(SHOP);
    const message = failure(() =>
      expect('src/domain').not.toDependOn('src/db', { ignoring: 'src/shared' }),
    );
    expect(message).toContain('src/domain/money.ts:1 → src/db/row.ts');
    expect(message).not.toContain('log.ts');
    expect('src/domain').not.toDependOn('src/db', { ignoring: 'src/shared', typeImports: false });
    expect(modules('src/domain').ignoring('src/shared').ignoring('**/money.ts')).not.toDependOn(
      'src/db',
    );
  });

  test('leaves the imports within a folder to it, where one folder holds the other', () => {
    project({
      'src/app/a.ts': importing('./b'),
      'src/app/b.ts': '',
      'src/old/c.ts': importing('./d', '../app/a'),
      'src/old/d.ts': '',
    });
    expect('src').not.toDependOn('src/old');
    expect('src').toDependOn('src/app');
    expect('src/app').not.toDependOn('src');
    expect('src/old').toDependOn('src');
    expect('src/app').toDependOn('src/app');
    expect('src/app').toDependOn('src/app/b.ts');
    expect('src/app/*.ts').toDependOn('src/**/*.ts');
  });

  test('refuses a rule that could never fail', () => {
    project(SHOP);
    expect(
      [
        misuse('src/domain', 'toDependOn', []),
        misuse('src/domain', 'toDependOn', 'src/db', { ignoring: 'src/db' }),
        misuse('src/domain', 'toDependOn', 'pg', { ignoring: 'pg' }),
        misuse('src/domain', 'toDependOn', 'fs', { ignoring: 'stdlib' }),
        misuse('src/domain', 'toDependOn', 'pg', { ignoring: 'src/domain' }),
        misuse('package.json', 'toDependOn', 'pg'),
      ].join('\n\n'),
    ).toMatchSnapshot();
  });

  test('refuses wrong arguments', () => {
    project(SHOP);
    expect(
      [
        misuse(12, 'toDependOn', 'pg'),
        misuse([], 'toDependOn', 'pg'),
        misuse('', 'toDependOn', 'pg'),
        misuse(['src', '!src/db'], 'toDependOn', 'pg'),
        misuse('src', 'toDependOn'),
        misuse('src', 'toDependOn', ['pg', undefined]),
        misuse('src', 'toDependOn', 'pg', 'zod'),
        misuse('src', 'toDependOn', 'pg', { direct: true }),
        misuse('src', 'toDependOn', 'pg', { ignoring: /db/ }),
      ].join('\n\n'),
    ).toMatchSnapshot();
  });

  test('is a link of a chain, and an asymmetric matcher', () => {
    project(SHOP);
    expectThat('src/db').toDependOn('pg').not.toDependOn('zod').toBeFreeOfCycles();
    expect({ folder: 'src/db' }).toEqual({ folder: expect.not.toDependOn(['zod', 'express']) });
    expect({ folder: 'src/db' }).not.toEqual({ folder: expect.not.toDependOn(['zod', 'pg']) });
  });
});

describe('toOnlyDependOn', () => {
  test('checks the imports that leave the subject', () => {
    project(SHOP);
    expect('src/domain').toOnlyDependOn(['zod', 'src/shared', 'src/db']);
    expect('src/domain').toOnlyDependOn(['zod', 'src/shared'], { typeImports: false });
    expect('src/db').toOnlyDependOn([], { ignoring: 'pg' });
    expect('src').toOnlyDependOn(['npm:*', 'npm:@*/*', 'stdlib']);
    expect('src/domain').not.toOnlyDependOn('zod');
    expect(failure(() => expect('src/domain').toOnlyDependOn('src/shared'))).toMatchSnapshot();
    expect(failure(() => expect('src/db').not.toOnlyDependOn('pg'))).toMatchSnapshot();
  });

  test('can follow what is allowed to its own imports', () => {
    project(SHOP);
    const allowed = ['zod', 'src/shared', 'src/db'];
    expect('src/domain').toOnlyDependOn([...allowed, 'pg', 'fs'], { directly: false });
    expect(
      failure(() => expect('src/domain').toOnlyDependOn(allowed, { directly: false })),
    ).toMatchSnapshot();
  });

  test('refuses a misspelt folder among those allowed', () => {
    project(SHOP);
    expect(rootless(misuse('src/domain', 'toOnlyDependOn', ['src/shard']))).toMatchSnapshot();
  });
});

describe('toOnlyBeImportedBy', () => {
  test('checks the importers in the whole project', () => {
    project({ ...SHOP, 'scripts/seed.js': "require('../src/db/pool');" });
    expect('src/db').toOnlyBeImportedBy(['src', 'scripts']);
    expect('src/db').toOnlyBeImportedBy('src', { ignoring: 'scripts' });
    expect('src/db').not.toOnlyBeImportedBy('src');
    expect('scripts').toOnlyBeImportedBy([]);
    expect(failure(() => expect('src/db').toOnlyBeImportedBy('src/shared'))).toMatchSnapshot();
    expect(
      failure(() => expect('src/http').not.toOnlyBeImportedBy('src/main.ts')),
    ).toMatchSnapshot();
  });

  test('can count importers of the importers', () => {
    project(SHOP);
    expect('src/domain').toOnlyBeImportedBy('src/http');
    expect(
      failure(() => expect('src/domain').toOnlyBeImportedBy('src/http', { directly: false })),
    ).toMatchSnapshot();
  });

  test('passes by tests, build output and packages, but not folders that only sound like them', () => {
    const skipped = ['dist', 'lib', '.next', 'test', '__tests__', 'node_modules'];
    project({
      'tsconfig.json': { compilerOptions: { outDir: 'lib' } },
      'src/db.ts': '',
      'src/db.spec.ts': importing('./db'),
      ...many(skipped.length, (n) => [`${skipped[n]}/a.js`, importing('../src/db')]),
    });
    expect('src/db.ts').toOnlyBeImportedBy([]);
    expect(modules('src/db.ts', { tests: true })).not.toOnlyBeImportedBy([]);

    write({ 'src/build/a.ts': importing('../db'), 'src/tests/a.ts': importing('../db') });
    expect('src/db.ts').not.toOnlyBeImportedBy('src/build');
    expect('src/db.ts').not.toOnlyBeImportedBy('src/tests');
  });

  test('finds the importers of a subject that the search of the root passes by', () => {
    const root = project({
      'app/main.ts': '',
      'app/test/helper.ts': '',
      'app/test/a.test.ts': importing('./helper'),
      'other/package.json': {},
      'other/a.ts': importing('./b'),
      'other/b.ts': '',
      'loose/c.ts': '',
    });
    process.chdir('app');
    expect('test/helper.ts').not.toOnlyBeImportedBy([]);
    expect('../other/b.ts').not.toOnlyBeImportedBy([]);
    expect(misuse('../loose', 'toOnlyBeImportedBy', []).replaceAll(root, '')).toMatchSnapshot();
  });

  test('refuses a package as an importer', () => {
    project(SHOP);
    expect(misuse('src/db', 'toOnlyBeImportedBy', 'express')).toMatchSnapshot();
  });
});

describe('toBeLayered', () => {
  test('lets imports lead down only', () => {
    project(SHOP);
    expect(['src/db', 'src/domain', 'src/http']).toBeLayered();
    expect(modules('src').module(['db', 'domain', 'http'])).toBeLayered();
    expect([['src/domain', 'src/db'], 'src/http']).toBeLayered();
    expect(['src/http', 'src/db']).not.toBeLayered();
    expect(['src/http', 'src/db']).toBeLayered({ directly: true });
    expect(
      failure(() => expect(['src/http', 'src/domain', 'src/db']).toBeLayered()),
    ).toMatchSnapshot();
    expect(failure(() => expect(['src/db', 'src/http']).not.toBeLayered())).toMatchSnapshot();
  });

  test('refuses one layer, and layers that overlap', () => {
    project(SHOP);
    expect(misuse('src/*', 'toBeLayered')).toMatchSnapshot();
    expect(misuse(['src/db', 'src'], 'toBeLayered')).toMatchSnapshot();
    expect(['src/db', modules('src', { exclude: 'src/db' })]).toBeLayered();
  });
});

describe('toBeIsolated', () => {
  const FEATURES = {
    'features/index.ts': importing('./cart/api', './search/api'),
    'features/cart/api.ts': importing('./deep/store', '../../shared/events'),
    'features/cart/deep/store.ts': '',
    'features/search/api.ts': importing('../../shared/events'),
    'shared/events.ts': '',
  };

  test('takes a list, the folders of a glob, or else its files', () => {
    project(FEATURES);
    expect(['features/cart', 'features/search']).toBeIsolated();
    expect(['features/cart/**', 'features/search/**']).toBeIsolated();
    expect('features/*').toBeIsolated();
    expect('features/*/').toBeIsolated();
    expect('features/*/api.ts').toBeIsolated();
    expect('features/cart/**/*.ts').not.toBeIsolated();
    expect(['features/cart/*', 'features/search']).not.toBeIsolated();
    expect(failure(() => expect('features/*').not.toBeIsolated())).toMatchSnapshot();
  });

  test('sees a route through shared code', () => {
    project({ ...FEATURES, 'shared/events.ts': importing('../features/cart/deep/store') });
    expect('features/*').toBeIsolated({ directly: true });
    expect('features/*').toBeIsolated({ ignoring: 'shared' });
    expect(failure(() => expect('features/*').toBeIsolated())).toMatchSnapshot();
  });

  test("sees an import of another member's test file", () => {
    project({
      ...FEATURES,
      'features/cart/api.ts': importing('../search/__mocks__/api'),
      'features/search/__mocks__/api.ts': '',
    });
    expect('features/*').not.toBeIsolated();
  });

  test('refuses a single member', () => {
    project(FEATURES);
    expect(misuse('features', 'toBeIsolated')).toMatchSnapshot();
    expect(misuse('features/c*', 'toBeIsolated')).toMatchSnapshot();
  });
});

describe('toBeFreeOfCycles', () => {
  test('shows each cycle through the subject, also by way of other files', () => {
    project({
      'src/a.ts': importing('./b'),
      'src/b.ts': importing('fs', '../lib/c'),
      'src/self.ts': importing('./self'),
      'src/fine.ts': importing('./a'),
      'lib/c.ts': importing('../src/a'),
    });
    expect('src').not.toBeFreeOfCycles();
    expect('src/fine.ts').toBeFreeOfCycles();
    expect('src').toBeFreeOfCycles({ ignoring: ['lib', 'src/self.ts'] });
    expect(failure(() => expect('src').toBeFreeOfCycles())).toMatchSnapshot();
    expect(failure(() => expect('src/fine.ts').not.toBeFreeOfCycles())).toMatchSnapshot();
    expect(misuse('src', 'toBeFreeOfCycles', { directly: true })).toMatchSnapshot();
  });

  test('counts imports of types only when asked, or when the compiler keeps them', () => {
    project({ 'src/a.ts': importing('./b'), 'src/b.ts': "import { type A } from './a';" });
    expect('src').toBeFreeOfCycles();
    expect('src').not.toBeFreeOfCycles({ typeImports: true });
    write({ 'tsconfig.json': { compilerOptions: { verbatimModuleSyntax: true } } });
    expect('src').not.toBeFreeOfCycles();
  });
});

describe('modules', () => {
  test('.module() narrows, and with a callback checks the part and goes on', () => {
    project(SHOP);
    const src = modules('src');
    const returned = src
      .module('db', (db) => db.toDependOn('pg').not.toDependOn(src.module('http')))
      .module('domain', (domain) => {
        expect(domain).toDependOn('src/db');
        expect('src/http').toDependOn(domain);
        expect(domain.ignoring('src/shared')).not.toDependOn('pg');
        domain.module('money.ts', (money) => money.not.toDependOn('zod'));
      });
    expect(returned).toBe(src);
    expect(failure(() => src.module('db', (db) => db.not.toDependOn('pg')))).toContain('pool.ts:1');
    expect(failure(() => src.module('db', () => false))).toMatchSnapshot();
    expect(usageError(() => src.module('db', async () => {}))).toMatchSnapshot();
    expect(usageError(() => src.module('db', undefined))).toMatchSnapshot();
  });

  test('an excluded file is still seen, and an ignored one is not', () => {
    project(SHOP);
    const rest = modules('src', { exclude: 'src/db' });
    expect(rest).not.toDependOn('pg', { directly: true });
    expect(rest).toDependOn('pg');
    expect(modules('src').ignoring('src/db')).not.toDependOn('pg');

    const byTypes = 'src/domain/money.ts';
    expect(byTypes).toDependOn(modules('src/db'));
    expect(byTypes).not.toDependOn(modules('src/db', { exclude: '**/row.ts' }));
    expect(byTypes).not.toDependOn(modules('src/db').ignoring('**/row.ts'));
  });

  test('takes a root and a tsconfig', () => {
    const root = project({
      'api/tsconfig.app.json': { compilerOptions: { paths: { '~/*': ['./src/*'] } } },
      'api/src/a.ts': importing('~/b'),
      'api/src/b.ts': '',
    });
    const tsconfig = 'tsconfig.app.json';
    for (const place of ['api', `${root}/api`, new URL(`file://${root}/api/`)]) {
      expect(modules('src/a.ts', { root: place, tsconfig })).toDependOn('src/b.ts');
    }
  });

  test('refuses wrong options', () => {
    project(SHOP);
    const [one, other] = ['a.json', 'b.json'].map((tsconfig) => modules('src', { tsconfig }));
    const messages = [
      usageError(() => modules([])),
      usageError(() => modules('src', { roots: '.' })),
      usageError(() => modules('src', { root: 1 })),
      usageError(() => modules('src', { graph: Promise.resolve() })),
      usageError(() => modules('src').ignoring(undefined)),
      misuse(modules('src', { root: 'nope' }), 'toBeFreeOfCycles'),
      misuse(modules('src', { exclude: 'src/bd' }), 'toBeFreeOfCycles'),
      misuse(one, 'toBeFreeOfCycles'),
      misuse([one, other], 'toBeFreeOfCycles'),
    ];
    expect(rootless(messages.join('\n\n'))).toMatchSnapshot();
  });
});

describe('at scale', () => {
  test('follows a chain of 10,000 files, and shows its ends', () => {
    project(many(10_000, (n) => [`src/${n}.js`, importing(`./${(n + 1) % 10_000}.js`)]));
    expect(failure(() => expect('src/0.js').not.toDependOn('src/9999.js'))).toMatchSnapshot();
    expect(failure(() => expect('src/0.js').toBeFreeOfCycles())).toContain('9,992 more imports');
  });

  test('keeps many violations on one screen, unless verbose', () => {
    const others = Array.from({ length: 40 }, (_, n) => `../${n % 8}/${n}`);
    project(many(40, (n) => [`src/${n % 8}/${n}.ts`, importing(...others)]));
    expect(failure(() => expect('src/*').toBeIsolated())).toMatchSnapshot();
    const ban = () => failure(() => expect('src/0').toOnlyDependOn([])).split('\n');
    expect(ban().length).toBeLessThanOrEqual(40);

    configureForTest({ verbose: true });
    expect(ban().filter((line) => line.includes('→'))).toHaveLength(5 * 35);
  });
});

test('on random graphs, verdicts agree with a naive search and chains are shortest', () => {
  const SIZE = 9;
  const nodes = Array.from({ length: SIZE }, (_, n) => n);
  const folderOf = (n) => 'abcdeabcd'[n];
  const fileOf = (n) => `${folderOf(n)}/${n}.ts`;
  const inFolder = (name) => nodes.filter((n) => folderOf(n) === name);
  const node = fc.nat(SIZE - 1);
  project({});
  configureForTest({ verbose: true });

  const property = fc.property(
    fc.array(fc.tuple(node, node), { maxLength: 16 }),
    node,
    (all, out) => {
      const importsOf = (n) =>
        all.filter(([from]) => from === n).map(([, to]) => `../${fileOf(to)}`);
      write(many(SIZE, (n) => [fileOf(n), importing(...importsOf(n))]));
      const options = { ignoring: fileOf(out) };
      const edges = all.filter((edge) => !edge.includes(out));

      // Floyd and Warshall.
      const far = nodes.map(() => nodes.map(() => Infinity));
      for (const [from, to] of edges) far[from][to] = 1;
      for (const k of nodes) {
        for (const i of nodes) {
          for (const j of nodes) far[i][j] = Math.min(far[i][j], far[i][k] + far[k][j]);
        }
      }
      const distance = (from, to) =>
        Math.min(...inFolder(from).flatMap((i) => inFolder(to).map((j) => far[i][j])));
      const reaches = (pairs) => pairs.some(([from, to]) => distance(from, to) < Infinity);
      const agrees = (passes, subject, matcher, ...args) => {
        (passes ? expect(subject) : expect(subject).not)[matcher](...args, options);
      };
      const firstChain = (assertion) =>
        failure(assertion)
          .match(/^ {2}\S.*→.*(?:\n {4}.*)*/m)[0]
          .split('\n');

      agrees(reaches(['ab']), 'a', 'toDependOn', 'b');
      agrees(!reaches(['ab', 'ac', 'bc']), ['a', 'b', 'c'], 'toBeLayered');
      agrees(!reaches(['ab', 'ac', 'bc', 'ba', 'ca', 'cb']), '{a,b,c}', 'toBeIsolated');
      agrees(
        [...'cde'].every((to) => distance('a', to) > 1),
        'a',
        'toOnlyDependOn',
        'b',
      );
      agrees(
        [...'cde'].every((from) => distance(from, 'a') > 1),
        'a',
        'toOnlyBeImportedBy',
        'b',
      );
      const cycle = Math.min(...inFolder('a').map((n) => far[n][n]));
      agrees(cycle === Infinity, 'a', 'toBeFreeOfCycles');

      if (reaches(['ab'])) {
        expect(firstChain(() => expect('a').not.toDependOn('b', options))).toHaveLength(
          distance('a', 'b'),
        );
      }
      if (far[0][0] < Infinity) {
        expect(firstChain(() => expect(fileOf(0)).toBeFreeOfCycles(options))).toHaveLength(
          far[0][0],
        );
      }
    },
  );
  fc.assert(property, { seed: 7, numRuns: 100 });
});
