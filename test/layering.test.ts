import { readdirSync } from 'node:fs';
import { modules } from 'expect-assertive';
import { expect, test } from 'vitest';

const root = new URL('..', import.meta.url);
const files = (pattern) => modules(pattern, { root });
const RUNNERS = ['npm:vitest', '@vitest/*', 'npm:jest', '@jest/*', 'npm:expect'];

test('matchers import the engines, and never the reverse', () => {
  expect(files(['src', 'matchers', 'types'])).toBeLayered();
});

test('matchers, which every test file loads, import only the entries of engines', () => {
  expect(files('matchers')).toOnlyDependOn(['src/**/index.ts', 'stdlib']);
});

test('families do not import each other', () => {
  // A family is a folder or a single file.
  const families = readdirSync(new URL('matchers', root)).filter((name) => name !== 'index.ts');
  expect(files('matchers').module(families)).toBeIsolated();
});

test('the core imports no domain', () => {
  expect(files('src/core')).not.toDependOn('src');
});

test('the engines and matchers know no test runner', () => {
  expect(files(['src', 'matchers'])).not.toDependOn(RUNNERS);
});

test('no files import each other in a circle', () => {
  expect(files(['src', 'matchers'])).toBeFreeOfCycles();
});
