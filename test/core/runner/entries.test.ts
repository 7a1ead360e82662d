import { execa } from 'execa';
import { expect, test } from 'vitest';
import manifest from '../../../package.json';
import { runnerEntries } from '../../../scripts/build/entries.js';

test.each(Object.keys(runnerEntries))('package.json exports the entry %s', (name) => {
  const files = runnerEntries[name].map((format) => `${name}.${format === 'esm' ? 'js' : 'cjs'}`);
  const exported = JSON.stringify(manifest.exports[`./${name}`]).match(/[\w-]+\.c?js/g);
  expect(exported.toSorted()).toEqual(files.toSorted());
});

test('an entry loads no chunk before the first assertion', async () => {
  const code = `
    const { expect } = require('expect-assertive/node');
    const loaded = () => Object.keys(require.cache).filter((file) => file.includes('chunks'));
    const before = loaded().length;
    expect({ status: 200, headers: {}, body: '' }).toBeOk();
    console.error(before, loaded().length > 0);`;
  expect((await execa('node', ['--eval', code])).stderr).toBe('0 true');
});
