import { readdirSync, readFileSync } from 'node:fs';
import { diagram, modules } from 'expect-assertive';
import { expect, test } from 'vitest';

const root = new URL('..', import.meta.url);
const files = (pattern) => modules(pattern, { root });
const entriesOf = (folder) => readdirSync(new URL(folder, root));
const withoutExtension = (name) => name.replace(/\.ts$/, '');

const LAYERS = ['core', 'formats', 'http', 'chain', 'families'];
const RUNNERS = ['npm:vitest', '@vitest/*', 'npm:jest', '@jest/*', 'npm:expect'];
// In matchers/, a family is a folder or a single file.
const FAMILIES = entriesOf('matchers').filter((name) => name !== 'index.ts');

test('src/ holds the layers and nothing else', () => {
  expect(entriesOf('src').toSorted()).toEqual(LAYERS.toSorted());
});

test('a folder imports only those before it', () => {
  expect(files([...LAYERS.map((layer) => `src/${layer}`), 'matchers', 'types'])).toBeLayered();
});

test('CONTRIBUTING.md draws the layers as they are', () => {
  const page = readFileSync(new URL('CONTRIBUTING.md', root), 'utf8').replaceAll('\r\n', '\n');
  expect(/```mermaid\n([^]*?)\n```/.exec(page)?.[1]).toBe(diagram(files('src/*')));
});

test('a family is used only through the entries of its chunks', () => {
  expect(files('src/families/*')).toOnlyBeImportedThrough('**/index.ts', {
    // It runs in the runner's main process, and is bundled on its own.
    except: 'openapi-reporter.ts -> src/families/openapi/coverage/reporter.ts',
  });
});

test('only the architecture family knows the native parser and resolver', () => {
  expect(files('npm:oxc-*')).toOnlyBeImportedBy('src/families/arch');
});

test('matchers, which every test file loads, import only the entries of chunks', () => {
  expect(files('matchers')).toOnlyDependOn(['src/**/index.ts']);
});

test('families do not import each other', () => {
  expect(files('matchers').module(FAMILIES)).toBeIsolated();
  expect(files('src/families/*')).toBeIsolated();
});

test.each(FAMILIES)('matchers/%s uses no other family', (family) => {
  const others = FAMILIES.filter((other) => other !== family).map(withoutExtension);
  expect(files(`matchers/${family}`)).not.toDependOn(others.map((name) => `src/families/${name}`));
});

test('there is a folder of source and one of tests for each family', () => {
  const names = FAMILIES.map(withoutExtension).toSorted();
  expect(entriesOf('src/families').toSorted()).toEqual(names);
  expect(entriesOf('test/families').toSorted()).toEqual(names);
});

test('the functions called judge… stand in verdicts/, and each file there has one', () => {
  const sources = readdirSync(new URL('src', root), { recursive: true })
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => file.endsWith('.ts'));
  const judging = sources.filter((file) =>
    /^export (?:async )?function judge/m.test(readFileSync(new URL(`src/${file}`, root), 'utf8')),
  );
  expect(judging).toEqual(sources.filter((file) => /^families\/\w+\/verdicts\//.test(file)));
});

test('nothing below the entries knows a test runner', () => {
  expect(files(['src', 'matchers'])).not.toDependOn(RUNNERS);
});

test('no files import each other in a circle', () => {
  expect(files(['src', 'matchers'])).toBeFreeOfCycles();
});

test('no formats import each other in a circle', () => {
  expect(files('src/formats/*')).toBeFreeOfCycles({ between: 'folders' });
});
