import { readFileSync } from 'node:fs';
import * as helpers from 'expect-assertive';
import { expect, test } from 'vitest';
import { matchers } from '../../matchers/index.js';
import { PAGE, referencePage } from '../../scripts/reference.js';

const page = readFileSync(PAGE, 'utf8');

test('docs/reference.md is current; npm run reference writes it again', async () => {
  expect(page).toBe(await referencePage());
});

test('it has every matcher and every helper', () => {
  const names = [...Object.keys(matchers), ...Object.keys(helpers)];
  expect(names.filter((name) => !page.includes(`| \`${name}(`))).toEqual([]);
});
