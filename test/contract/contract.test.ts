import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { execa } from 'execa';
import * as helpers from 'expect-assertive';
import { describe, expect, test } from 'vitest';
import { matchers } from '../../matchers/index.js';
import { failure, misuse } from '../support/messages.js';
import takenNames from './cases/taken-names.json';
import { samples } from './samples.js';

// Driven by the list of matchers, so that a new one cannot skip any of this.
const require = createRequire(import.meta.url);
const NAMES = Object.keys(matchers);
const FAMILIES = readdirSync('matchers')
  .filter((entry) => entry !== 'index.ts')
  .map((entry) => entry.replace('.ts', ''));
const REFUSE_NOT = /Scope$/;

function textUnder(folder, extension) {
  const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith(extension));
  return files.map((file) => readFileSync(`${folder}/${file}`, 'utf8')).join('\n');
}

const namesIn = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);
const SIGNATURE_UNDER_EXAMPLE = /@example\n(?: +\*.*\n)+(?: +\/\/.*\n)? +(to\w+)[(<]/g;
const typed = namesIn(textUnder('matchers', '.ts'), SIGNATURE_UNDER_EXAMPLE);
const documented = namesIn(textUnder('docs', '.md'), /[`.](to\w+)\(/g);
const calls = Object.assign(
  {},
  ...(await Promise.all(FAMILIES.map((family) => samples[family]()))),
);

describe.each(NAMES)('%s', (name) => {
  const [subject, ...args] = calls[name] ?? [];

  test('passes its sample, which fails under .not on one screen', async () => {
    await expect(subject)[name](...args);
    if (REFUSE_NOT.test(name)) return;

    const message = await failure(() => expect(subject).not[name](...args));
    expect(message).toMatch(new RegExp(`^expect\\(received\\)\\.not\\.${name}\\(.*\\)\\n\\n`));
    expect(message).toMatch(/^Expected: .+\nReceived: .+/m);
    expect(message.split('\n').length).toBeLessThanOrEqual(40);
  });

  test('refuses undefined, a symbol and a promise', async () => {
    expect(await misuse(undefined, name, ...args)).toContain('undefined');
    expect(await misuse(Symbol('subject'), name, ...args)).toContain('symbol');
    expect(await misuse(Promise.resolve(subject), name, ...args)).toContain('Await it');
  });

  test('has a typed signature under a doc comment with an example, and an entry in the docs', () => {
    expect({ typed: typed.includes(name), documented: documented.includes(name) }).toEqual({
      typed: true,
      documented: true,
    });
  });
});

test.each(FAMILIES)('matchers/%s works alone, and loads only these chunks', async (family) => {
  const { stdout } = await execa('node', ['test/contract/family-alone.js', family]);
  const { passed, chunks } = JSON.parse(stdout);
  expect(passed.sort()).toEqual(Object.keys(await samples[family]()).sort());
  expect(chunks.join(' ')).toMatchSnapshot();
});

test('no name is taken, but for the one that is shared with jest-dom', async () => {
  // In processes of their own, as both runners keep added matchers on the global object.
  const namesOf = async (runner, holder) => {
    const code = `import { expect } from '${runner}';
      console.log(Object.getOwnPropertyNames(${holder}).join());`;
    return (await execa('node', ['--input-type=module', '--eval', code])).stdout.split(',');
  };
  const installed = {
    vitest: await namesOf('vitest', 'Object.getPrototypeOf(expect(1))'),
    jest: await namesOf('expect', 'expect(1)'),
    jestDom: Object.keys(require('@testing-library/jest-dom/matchers')),
    jestExtended: Object.keys(require('jest-extended')),
  };
  for (const names of Object.values(installed)) expect(names.length).toBeGreaterThan(20);

  const taken = new Set([...Object.values(installed), ...Object.values(takenNames)].flat());
  expect(NAMES.filter((name) => taken.has(name))).toEqual(['toContainElement']);
});

test('the public names are these; a released one stays for good', () => {
  expect({ helpers: Object.keys(helpers).sort(), matchers: NAMES.toSorted() }).toMatchSnapshot();
});
