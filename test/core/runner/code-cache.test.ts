import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { requireCached, saveCodeCache } from '../../../src/core/runner/code-cache/index.js';
import { scratchFolder } from '../../support/programs.js';

function install(folder = 'node_modules/expect-assertive') {
  const root = scratchFolder({});
  const home = join(root, folder);
  const require = createRequire(join(home, 'setup.js'));
  const write = (name, text) => writeFileSync(join(home, name), text);
  mkdirSync(home, { recursive: true });
  write('a.cjs', 'exports.word = require("./b.cjs").word + require("node:path").posix.sep;');
  write('b.cjs', 'exports.word = "one";');

  function runTestFile() {
    for (const name of ['a.cjs', 'b.cjs']) delete require.cache[join(home, name)];
    const loaded = requireCached(require, './a.cjs');
    saveCodeCache();
    return loaded;
  }
  function keptFile(name) {
    const cache = join(root, 'node_modules/.cache/expect-assertive');
    return join(cache, readdirSync(cache)[0], name);
  }
  return { root, require, write, runTestFile, keptFile };
}

test('a chunk is compiled once, and shared with require', () => {
  const { require, runTestFile, keptFile } = install();
  expect(runTestFile().word).toBe('one/');
  const { ino } = statSync(keptFile('b'));

  const again = runTestFile();
  expect(again.word).toBe('one/');
  expect(statSync(keptFile('b')).ino).toBe(ino);
  expect(require('./a.cjs')).toBe(again);
});

test('a changed chunk is compiled again, even if it is as long as before', async () => {
  const { write, runTestFile } = install();
  runTestFile();
  // A file's times advance in ticks of some milliseconds.
  await setTimeout(30);
  write('b.cjs', 'exports.word = "two";');
  expect(runTestFile().word).toBe('two/');
});

test('a file that V8 does not take is replaced', () => {
  const { write, runTestFile, keptFile } = install();
  write('b.cjs', 'exports.word = "one"; // first');
  runTestFile();
  // Other text, since V8 does not look at the compiled form of what this process has compiled.
  const damaged = readFileSync(keptFile('b'), 'utf8').replace(
    /first[^]*/,
    `again\n})${'x'.repeat(200)}`,
  );
  writeFileSync(keptFile('b'), damaged);

  expect(runTestFile().word).toBe('one/');
  expect(readFileSync(keptFile('b'), 'utf8')).not.toBe(damaged);
});

test('where nothing can be written, chunks still load', () => {
  const { root, runTestFile } = install();
  writeFileSync(join(root, 'node_modules/.cache'), '');
  expect(runTestFile().word).toBe('one/');
});

test('a linked package writes nothing', () => {
  const { root, runTestFile } = install('linked');
  expect(runTestFile().word).toBe('one/');
  expect(readdirSync(root)).toEqual(['linked']);
});

test('a chunk that throws is not kept as half loaded', () => {
  const { require, write } = install();
  write('b.cjs', 'throw new Error("broken");');
  expect(() => requireCached(require, './a.cjs')).toThrow('broken');
  expect(() => requireCached(require, './a.cjs')).toThrow('broken');
});
