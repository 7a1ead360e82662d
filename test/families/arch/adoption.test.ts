import { diagram, modules } from 'expect-assertive';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { failure, misuse } from '../../support/messages.js';
import { importing, project, rootless, write } from '../../support/project.js';
import { configureForTest } from '../../support/settings.js';
import { refusal } from './imports-of.js';

const SHOP = {
  'package.json': { dependencies: { pg: '8', zod: '4' } },
  'src/cart/index.ts': importing('./store', '../db'),
  'src/cart/store.ts': importing('../db/pool', 'pg/lib', 'fs'),
  'src/db/index.ts': importing('./pool'),
  'src/db/pool.ts': importing('pg'),
  'src/db/report.ts': importing('../cart'),
  'src/main.ts': importing('./cart'),
};

/** The entries that a failure ends with. */
function entriesIn(message) {
  const [, list = ''] = message.split('add to "except":');
  return [...list.matchAll(/'(.*)',/g)].map(([, entry]) => entry);
}

describe('except', () => {
  const ban = (except) => () => expect('src/cart').not.toDependOn('src/db', { except });
  const KNOWN = ['src/cart/index.ts -> src/db/index.ts', 'src/cart/store.ts -> src/db/pool.ts'];

  test('takes the entries that a failure ends with, and still fails a new import', () => {
    project(SHOP);
    expect(entriesIn(failure(ban()))).toEqual(KNOWN);
    ban(KNOWN)();
    write({ 'src/cart/store.ts': importing('../db/pool', '../db/report') });
    expect(failure(ban(KNOWN))).toMatchSnapshot();
  });

  test('takes globs, folders, packages and built-ins', () => {
    project(SHOP);
    ban('src/cart/*.ts->src/db')();
    for (const right of [
      ['pg', 'fs'],
      ['npm:pg/lib', 'node:fs'],
      ['npm:*', 'stdlib'],
    ]) {
      const except = right.map((name) => `**/store.ts → ${name}`);
      expect('src/cart').toOnlyDependOn('src/db', { except });
    }
  });

  test('fails an entry that excuses nothing, with and without .not', () => {
    project(SHOP);
    const needless = ['src/gone.ts -> src/db', 'src/cart/index.ts -> src/cart/store.ts'];
    expect(failure(ban([...KNOWN, ...needless]))).toMatchSnapshot();
    expect(failure(ban([KNOWN[0], needless[0]]))).toMatchSnapshot();

    const options = { except: needless[0] };
    for (const assertion of [expect('src/*'), expect('src/*').not]) {
      expect(failure(() => assertion.toBeIsolated(options))).toContain('Remove from "except"');
      expect(failure(() => assertion.toBeFreeOfCycles(options))).toContain('Remove from "except"');
    }
  });

  test('may cut a chain at any import, and hides no gap that is not behind it', () => {
    project({ 'a/a.ts': importing('../b/b'), 'b/b.ts': importing('pg', './gone') });
    expect('a').not.toDependOn('pg', { except: 'a/a.ts -> b/b.ts' });
    expect(refusal(() => expect('a').not.toDependOn('pg', { except: 'b/b.ts -> pg' }))).toContain(
      '"./gone"',
    );
  });

  test('suggests entries that hold for any name', () => {
    project({ "app/[id]/(it's)/a.ts": importing('pg', '../../../pg/b'), 'pg/b.ts': '' });
    const message = failure(() => expect('app').toOnlyDependOn([]));
    const except = new Function(`return [${message.split('"except":')[1]}]`)();
    expect(except).toEqual(["app/[id]/(it's)/a.ts -> npm:pg", "app/[id]/(it's)/a.ts -> pg/b.ts"]);
    expect('app').toOnlyDependOn([], { except });
  });

  test('refuses what is no entry', () => {
    project(SHOP);
    const wrong = ['src/a.ts', 'a -> b -> c', ' -> b', 'src/a.ts:3 → b', [{ from: 'a' }]];
    const messages = wrong.map((except) => misuse('src', 'toBeFreeOfCycles', { except }));
    expect(messages.join('\n\n')).toMatchSnapshot();
  });

  test('on random graphs, the suggested entries make each rule hold, and one more fails it', () => {
    const files = ['a/index', 'a/x', 'b/index', 'b/x', 'c/index', 'shared/x'].map((x) => `${x}.ts`);
    const rules = [
      (options) => expect('a').not.toDependOn(['b', 'c'], options),
      (options) => expect('a').toOnlyDependOn('shared', { ...options, directly: false }),
      (options) => expect('a').toOnlyBeImportedBy('b', options),
      (options) => expect('{a,b,c}').toOnlyBeImportedThrough('index.ts', options),
      (options) => expect(['a', 'b', 'c']).toBeLayered(options),
      (options) => expect('{a,b,c}').toBeIsolated(options),
      (options) => expect('a').toBeFreeOfCycles(options),
      (options) => expect('{a,b,c}').toBeFreeOfCycles({ ...options, between: 'folders' }),
    ];
    project({});
    configureForTest({ verbose: true });
    const file = fc.constantFrom(...files);
    const property = fc.property(
      fc.array(fc.tuple(file, file), { minLength: 4, maxLength: 14 }),
      (edges) => {
        for (const name of files) {
          write({
            [name]: importing(
              ...edges.filter(([from]) => from === name).map(([, to]) => `../${to}`),
            ),
          });
        }
        for (const rule of rules) {
          let except = [];
          try {
            rule();
          } catch (error) {
            except = entriesIn(error.message);
          }
          rule({ except });
          expect(failure(() => rule({ except: [...except, 'a -> pg'] }))).toContain('1 entry that');
        }
      },
    );
    fc.assert(property, { seed: 7, numRuns: 25 });
  });
});

describe('toBeFreeOfCycles between folders', () => {
  const between = 'folders';

  test('finds a circle that no files make', () => {
    project(SHOP);
    expect('src').toBeFreeOfCycles();
    expect('src/*').not.toBeFreeOfCycles({ between });
    expect(['src/cart', 'src/main.ts']).toBeFreeOfCycles({ between });
    expect(failure(() => expect('src/*').toBeFreeOfCycles({ between }))).toMatchSnapshot();
    const options = { between, ignoring: '**/report.ts' };
    expect(failure(() => expect('src/*').not.toBeFreeOfCycles(options))).toMatchSnapshot();
  });

  test('needs no entry for an import that is in no circle', () => {
    project({ ...SHOP, 'src/db/report.ts': '' });
    const except = 'src/cart/store.ts -> src/db/pool.ts';
    expect(failure(() => expect('src/*').toBeFreeOfCycles({ between, except }))).toContain(
      'Remove',
    );
  });

  test('refuses one member, and another word', () => {
    project(SHOP);
    expect(misuse('src', 'toBeFreeOfCycles', { between })).toMatchSnapshot();
    expect(misuse('src', 'toBeFreeOfCycles', { between: 'folder' })).toMatchSnapshot();
  });
});

describe('toOnlyBeImportedThrough', () => {
  test('lets others import the entries only', () => {
    project(SHOP);
    expect('src/cart').toOnlyBeImportedThrough('index.ts');
    expect('src/*').toOnlyBeImportedThrough(['index.ts', 'p*.ts']);
    expect('src/db').not.toOnlyBeImportedThrough('index.ts');
    expect(failure(() => expect('src/*').toOnlyBeImportedThrough('index.ts'))).toMatchSnapshot();
    expect(
      failure(() => expect('src/cart').not.toOnlyBeImportedThrough('index.ts')),
    ).toMatchSnapshot();
  });

  test('takes neither an index further down nor a member without one for an entry', () => {
    project({
      'main.ts': importing('./src/a/deep', './src/b/x'),
      'src/a/index.ts': '',
      'src/a/deep/index.ts': '',
      'src/b/x.ts': '',
    });
    const message = failure(() => expect('src/*').toOnlyBeImportedThrough('index.ts'));
    expect(entriesIn(message)).toEqual(['main.ts -> src/a/deep/index.ts', 'main.ts -> src/b/x.ts']);
  });

  test('refuses wrong arguments', () => {
    project(SHOP);
    const calls = [
      ['src/*', 'index.js'],
      ['src/db', 'src/db/index.ts'],
      ['src/main.ts', 'index.ts'],
      ['src/*', []],
      ['src/*'],
      ['src/*', 'index.ts', { directly: false }],
    ];
    const messages = calls.map(([subject, ...args]) =>
      misuse(subject, 'toOnlyBeImportedThrough', ...args),
    );
    expect(rootless(messages.join('\n\n'))).toMatchSnapshot();
  });
});

describe('a package as the subject', () => {
  test('has its importers checked', () => {
    project(SHOP);
    expect('npm:pg').toOnlyBeImportedBy(['src/db', 'src/cart']);
    expect('npm:zod').toOnlyBeImportedBy([]);
    expect(['node:fs', 'src/db']).toOnlyBeImportedBy('src/cart');
    expect(modules('npm:pg', { root: 'src/db' })).toOnlyBeImportedBy('pool.ts');
    expect('npm:pg').not.toOnlyBeImportedBy(['src/db', 'src/cart'], { directly: false });
    expect(failure(() => expect('npm:pg').toOnlyBeImportedBy('src/db'))).toMatchSnapshot();
    expect(failure(() => expect('npm:pg').not.toOnlyBeImportedBy('src'))).toMatchSnapshot();
  });

  test('must be known, not ignored, and in that matcher', () => {
    project(SHOP);
    const messages = [
      misuse('npm:zodd', 'toOnlyBeImportedBy', []),
      misuse('npm:pg', 'toOnlyBeImportedBy', [], { ignoring: 'pg' }),
      misuse('npm:pg', 'toDependOn', 'fs'),
      misuse('pg', 'toOnlyBeImportedBy', []),
    ];
    expect(rootless(messages.join('\n\n'))).toMatchSnapshot();
  });
});

test('the Expected line names an exclusion, and all packages', () => {
  project(SHOP);
  const rest = modules('src', { exclude: 'src/db' });
  expect(failure(() => expect(rest).not.toDependOn('npm:*'))).toContain(
    'Expected: src (without src/db) not to depend on npm:*',
  );
});

describe('diagram', () => {
  test('draws the members and their imports, in the order of their names', () => {
    project(SHOP);
    const text = diagram(['src/main.ts', 'src/db', 'src/cart']);
    expect(text.split('\n')).toEqual([
      'flowchart TD',
      '  src_cart["src/cart"]',
      '  src_db["src/db"]',
      '  src_main_ts["src/main.ts"]',
      '  src_cart --> src_db',
      '  src_db --> src_cart',
      '  src_main_ts --> src_cart',
    ]);
    expect(diagram(modules('src/*').ignoring('**/report.ts'))).toMatch(
      /\]\n {2}src_cart --> src_db$/,
    );
  });

  test('keeps any name as text', () => {
    project({ 'end/a.ts': '', 'a-b/a.ts': '', 'a_b/a.ts': '', '<#1>/a.ts': '' });
    expect(diagram('*')).toMatchSnapshot();
  });

  test('refuses one member, and to draw what it has not seen', () => {
    project({ ...SHOP, 'src/db/pool.ts': importing('~/cart') });
    expect(refusal(() => diagram('src'))).toMatchSnapshot();
    expect(refusal(() => diagram('src/*'))).toMatchSnapshot();
  });
});
