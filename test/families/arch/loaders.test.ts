import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { failure } from '../../support/messages.js';
import { importing, project, write } from '../../support/project.js';
import { importsOf, refusal, targetsOf } from './imports-of.js';

const FILES = {
  'package.json': { name: 'app', imports: { '#db/*': './src/db/*', '#pool': './src/db/pool.js' } },
  'tsconfig.json': { compilerOptions: { baseUrl: '.', paths: { '@/*': ['./src/*'] } } },
  'src/db/index.js': '',
  'src/db/pool.js': '',
  'src/db/schema.sql': '',
  'src/db/deep/row.js': '',
};
const POOL = ['src/db/pool.js'];
const SCRIPTS = ['src/db/index.js', 'src/db/pool.js'];

describe('in a script', () => {
  test.for([
    ["require(__dirname + '/../db/pool.js')", POOL],
    ['require(`${__dirname}/../db/pool`)', POOL],
    ["require(path.resolve(__dirname, '..', 'db', 'pool'))", POOL],
    [
      "import { join as j } from 'a'; import(j(import.meta.dirname, '../db/pool.js'))",
      ['a', ...POOL],
    ],
    ["const up = dirname(dirname(__filename)); require(join(up, 'db/pool.js'))", POOL],
    [
      "const here = fileURLToPath(new URL('.', import.meta.url)); import(`${here}../db/pool.js`)",
      POOL,
    ],
    ["import(pathToFileURL(join(__dirname, '../db/pool.js')).href)", POOL],
    ["import('file://' + __dirname + '/../db/pool.js')", POOL],
    ["require(path.join(__dirname, '../db', name + '.js'))", SCRIPTS],
    ["import(import.meta.resolve('../db/pool.js'))", POOL],
    ["const name = '../db/pool.js'; import(name)", POOL],
    ["for (const one of ['pool']) require(`../db/${one}`)", POOL],
    ["const name = '../db/pool.js'; (name) => import(name)", []],
    ["let name = '../db'; name += rest; import(name)", []],
    ['const a = b, b = a; import(a)', []],
    ["require(parts.join('/')); require(path.resolve('src/db'))", []],
    ["readFileSync(path.join(__dirname, '../db/schema.sql'))", []],

    ["import(new URL('../db/pool.js', import.meta.url))", POOL],
    ["new Worker(new URL('../db/pool', import.meta.url))", POOL],
    ["new SharedWorker(new URL('@/db/pool.js', import.meta.url))", POOL],
    ["new Worker('mail', path.join(__dirname, '../db/pool.js'))", POOL],
    ["child.fork(require.resolve('../db/pool.js'))", POOL],
    ["readFileSync(new URL('../db/schema.sql', import.meta.url))", ['src/db/schema.sql']],
    ['new URL(`../db/${name}.js`, import.meta.url)', SCRIPTS],
    ["new URL('../db', import.meta.url); new URL('../db/', import.meta.url)", []],
    ["new URL('./data.db', import.meta.url); new URL('./page.ts', import.meta.url)", []],
    ["new URL('../db/pool.js', origin); new URL('https://a.test/x.js', import.meta.url)", []],

    ["const load = createRequire(import.meta.url); load('pg')", ['pg']],
    ["import { createRequire as make } from 'a'; const r = make('/'); r('pg')", ['a', 'pg']],
    ["let r; function f() { r('pg') } r = mod.createRequire(__filename)", ['pg']],
    ["const r = typeof require === 'function' ? require : other; r('pg')", ['pg']],
    ["const load = createRequire(import.meta.url); (load) => load('pg'); load.resolve('pg')", []],
    ["process.getBuiltinModule('fs')", ['node:fs']],
    ["require(['../db/pool'], done)", POOL],
    ["define(['require', '../db/pool'], () => {})", POOL],
    ["const define = other; define(['../db/pool'])", []],

    ['import(`../db/pool.js?fresh=${Date.now()}`)', POOL],
    ["require('raw-loader?a=1!../db/pool.js')", POOL],
    ["import '!!raw-loader?a=1!../db/pool.js'", POOL],
    [
      "import 'npm:pg@8/lib'; import 'npm:@a/b@^1.2'; import 'jsr:@std/fs@1'",
      ['pg/lib', '@a/b', 'jsr:@std/fs'],
    ],
    ['import(`#db/${name}.js`)', SCRIPTS],
    ['import(`#p${name}`)', POOL],
    ['import(`src/db/${name}.js`)', SCRIPTS],
    ['import(`dayjs/locale/${name}.js`)', ['dayjs/locale']],

    ["import.meta.glob('../db/*.js')", SCRIPTS],
    ["import.meta.glob<Row>(['@/db/**/*.js', '!**/index.js', '!../db/deep'])", POOL],
    ["import.meta.glob('/src/db/p*.{js,ts}')", POOL],
    ["import.meta.glob('./p??l.js', { base: '../db' })", POOL],
    ["import.meta.glob('**/row.js')", ['src/db/deep/row.js']],
    ["import.meta.glob('./*.ts')", []],
    ["require.context('../db', false, /\\.js$/)", SCRIPTS],
    ["require.context('@/db', true, /^\\.\\/deep/g)", ['src/db/deep/row.js']],
    ["require.context('../db/deep')", ['src/db/deep/row.js']],
    ["import.meta.webpackContext('../db', { regExp: /pool$/ })", POOL],
  ])('%s', ([code, expected]) => {
    project({ ...FILES, 'src/web/page.ts': code });
    expect(targetsOf('src/web/page.ts')).toEqual(expected);
  });

  test('a path that is built in pieces leads where the whole would', () => {
    project(FILES);
    const spelling = fc.constantFrom(
      (parts) => `path.join(__dirname, ${parts.map((part) => `'${part}'`)})`,
      (parts) => `__dirname + ${parts.map((part) => `'/${part}'`).join(' + ')}`,
      (parts) => parts.reduce((path, part) => `resolve(${path}, '${part}')`, '__dirname'),
      (parts) => `new URL('${parts.join('/')}', import.meta.url).href`,
    );
    const detours = fc.array(fc.constantFrom(['.'], ['x', '..'], ['..', 'web']), { maxLength: 4 });
    const property = fc.property(spelling, detours, (spell, detour) => {
      write({ 'src/web/a.js': `import(${spell([...detour.flat(), '..', 'db', 'pool.js'])})` });
      expect(targetsOf('src/web/a.js')).toEqual(POOL);
    });
    fc.assert(property, { seed: 7, numRuns: 30 });
  });

  test('constants that double at each step are not spelt out', () => {
    const steps = Array.from({ length: 60 }, (_, n) => `const a${n + 1} = a${n} + a${n};`);
    project({ 'a.js': `const a0 = x ? 'a' : 'b'; ${steps.join('')} import(a60); import('pg')` });
    expect('a.js').toDependOn('pg');
  });

  test('a computed import by an unknown alias is refused', () => {
    project({ ...FILES, 'src/a.js': "import(`~/db/${name}.js`);\nimport.meta.glob('$db/*.js');" });
    expect(refusal(() => expect('src/a.js').not.toDependOn('src/db'))).toMatchSnapshot();
  });

  test('dynamicImports: false leaves out import(), and what a bundler turns into it', () => {
    project({
      'a.js': [
        "import('lazy'); require('eager');",
        "import.meta.glob('./b.js'); import.meta.glob('./c.js', { eager: true });",
        "import(new URL('./b.js', import.meta.url)); require.context('.', false, /b/, 'lazy');",
      ].join('\n'),
      'b.js': importing('./a.js'),
      'c.js': '',
    });
    expect(targetsOf('a.js', { dynamicImports: false })).toEqual(['eager', 'c.js']);
    expect('.').not.toBeFreeOfCycles();
    expect('.').toBeFreeOfCycles({ dynamicImports: false });
  });
});

describe('in a component', () => {
  const read = (name, lines) => {
    project({ [name]: lines.join('\n'), 'b.ts': '' });
    const withLineFeeds = importsOf(name);
    write({ [name]: `\ufeff${lines.join('\r\n')}` });
    expect(importsOf(name)).toEqual(withLineFeeds);
    return withLineFeeds;
  };

  test('Astro: the frontmatter, the scripts and the expressions', () => {
    const lines = [
      '---',
      "import type { A } from 'types';",
      'const sample = `',
      '---',
      "<script>import 'no'</script>`;",
      "if (!(await import('first'))) return Astro.redirect('/');",
      '---',
      "<p>It's import('no')</p> <!-- {import('no')} -->",
      "{list.map((x) => <p>It's {import('second')}</p>)}",
      "<Code code={`<p><script>import 'no'</script> import('no')`} />",
      "<script>import 'third'; let a: number;</script>",
      '<script src="./b.ts"></script> <script src="/stats.js"></script>',
      '<script is:inline set:html={list.map((x) => x)} />',
      '<script type="module">import "/public.js"</script>',
      "<style>a { content: 'it }</style> {await Astro.glob('./*.ts')}",
    ];
    expect(read('a.astro', lines)).toEqual([
      '2 → types (types only)',
      '6 → first',
      '9 → second',
      '11 → third',
      '12 → b.ts',
      '15 → b.ts',
    ]);
  });

  test('MDX: its blocks and expressions, but not its examples or prose', () => {
    const lines = [
      '---',
      'layout: ./b.ts',
      '---',
      'import {',
      '  A,',
      '',
      "} from 'first'",
      "export { B } from 'second'",
      '',
      "It's easy to",
      "import it from 'no', as `{import('no')}` and \\{import('no')} show.",
      '',
      '````md',
      '```',
      '',
      "import 'no'",
      '````',
      '# A heading',
      "import 'third'",
      '',
      "<Chart data={import('fourth')} /> {/* import('no') */}",
    ];
    expect(read('a.mdx', lines)).toEqual([
      '2 → b.ts',
      '4 → first',
      '8 → second',
      '19 → third',
      '21 → fourth',
    ]);
  });

  test('Svelte: the expressions of its markup', () => {
    const lines = [
      "<p>import('no') isn't {'import(\"no\")'}</p>",
      "{#await import('first') then { default: A }}<A />{/await}",
      '<a on:click={() => { import(`./${name}.ts`) }}>',
    ];
    expect(read('a.svelte', lines)).toEqual(['2 → first', '3 → b.ts']);
  });

  test('Vue: its directives and interpolations', () => {
    const lines = [
      "<template><p title=\"import('no')\">{ import('no') }</p>",
      '<img :src="require(\'first\')" @click="import(\'second\')">',
      "{{ import('third') }}</template>",
    ];
    expect(read('a.vue', lines)).toEqual(['2 → first', '2 → second', '3 → third']);
  });

  test('no prose hides an import after it', () => {
    project({});
    const word = fc.constantFrom(
      "it's",
      "'",
      '"',
      '(',
      ')',
      'a/*',
      'https://a.test',
      '<b>',
      'import',
      ' ',
      '\n',
    );
    const property = fc.property(
      fc.array(word),
      fc.constantFrom('svelte', 'astro', 'mdx'),
      (words, ending) => {
        write({
          [`a.${ending}`]: `Say ${words.join('').replaceAll('\n', '\n,')}\n\n{import('pg')}`,
        });
        expect(targetsOf(`a.${ending}`)).toEqual(['pg']);
      },
    );
    fc.assert(property, { seed: 7, numRuns: 60 });
  });

  test('what does not parse is named with its line', () => {
    project({
      'a.astro': '---\nlet a;',
      'b.astro': '---\n\nlet = = 1\n---',
      'c.mdx': '# A\n\nimport {{',
    });
    expect(refusal(() => expect('.').toBeFreeOfCycles())).toMatchSnapshot();
  });
});

describe('a file that is not read', () => {
  test('is a blind spot once the search reaches it', () => {
    project({
      'src/a.js': importing('./old'),
      'src/old.coffee': '',
      'src/b.js': '',
      'db/c.js': '',
    });
    expect('src/b.js').not.toDependOn('pg');
    expect('src/a.js').not.toDependOn('pg', { directly: true });
    expect(refusal(() => expect('src/a.js').not.toDependOn('pg'))).toMatchSnapshot();
    expect(refusal(() => expect('db').toOnlyBeImportedBy([]))).toContain('src/old.coffee');
    expect(failure(() => expect('src/a.js').toDependOn('pg'))).toContain('src/old.coffee');
  });

  test('is one for a style sheet only when a style sheet is sought', () => {
    project({
      'ui/a.js': importing('./a.scss'),
      'ui/a.scss': "@use '../theme/b';",
      'theme/b.scss': '',
    });
    expect('ui').not.toDependOn('pg');
    expect(refusal(() => expect('ui').not.toDependOn('theme'))).toMatchSnapshot();
  });
});
