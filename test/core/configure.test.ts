import { configure } from 'expect-assertive';
import { expect, test } from 'vitest';
import { requirePeer, withinTimeout } from '../../src/core/index.js';
import { misuse, usageError } from '../support/messages.js';
import { configureForTest } from '../support/settings.js';

test('returns the settings as they were, which undo the change', () => {
  const before = configure({ timeout: 5, html: { validate: false }, verbose: undefined });
  expect(before).toEqual({
    verbose: false,
    fallbackCharset: 'windows-1252',
    errorPages: 'allow',
    maxBodyBytes: 64 * 1024 * 1024,
    maxDepth: 1000,
    timeout: 10_000,
    html: { validate: 'standard' },
  });
  expect(configure(before)).toEqual({ ...before, timeout: 5, html: { validate: false } });
  expect(configure({})).toEqual(before);
});

test.each([
  [{ verbos: true }],
  [{ timeout: 0 }],
  [{ html: { validate: 'lax' } }],
  [{ zzz: 1 }],
  ['verbose'],
])('refuses %j', (changes) => expect(usageError(() => configure(changes))).toMatchSnapshot());

test('the time limit is named when it is passed', async () => {
  configureForTest({ timeout: 5 });
  expect(await withinTimeout(Promise.resolve(1), 'The work')).toBe(1);
  expect(
    await usageError(() => withinTimeout(new Promise(() => {}), 'The work')),
  ).toMatchSnapshot();
});

test('a depth that the call stack cannot follow is refused by name', () => {
  configureForTest({ maxDepth: Infinity });
  const text = '['.repeat(100_000) + ']'.repeat(100_000);
  expect(misuse(JSON.parse(text), 'toEqualJson', JSON.parse(text))).toContain('call stack');
});

test('a missing optional peer says how to install it', () => {
  expect(usageError(() => requirePeer('not-installed-peer', 'This option'))).toMatchSnapshot();
});
