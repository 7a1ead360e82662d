import { html } from 'expect-assertive';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { failure, misuse } from '../../support/messages.js';
import groups from './cases/selectors.json';

const cases = groups.flatMap(({ html, cases }) => cases.map((one) => ({ ...one, markup: html })));
const REFUSED = ['a:hover', ':focus', 'p::before', '.foo', '#bar'];

describe("Chromium's counts", () => {
  test.each(cases)('$selector', ({ markup, scope, selector, count }) => {
    if (count === null || REFUSED.includes(selector)) {
      misuse(markup, 'toContainElement', selector);
    } else {
      expect(scope ? html(markup, scope) : markup).toHaveElementCount(selector, count);
    }
  });
});

test.each([
  ['<p class="--on">', '.--on', 1],
  ['<p class="😀" title="😀">', '.\\1F600 [title], .\\1F600[title="\\1F600"]', 1],
  ['<p>1<p>2<p>3', 'P:NTH-CHILD(ODD):Not(:LAST-child)', 1],
  ['<p title=":HOVER">', '[title=":HOVER"]', 1],
  ['<p class="a&nbsp;">', '.a', 0],
  ['<p title="é">', '[title="É" i]', 0],
  ['<p title="a\nb\\">', '[title="a\\a b\\\\"]', 1],
  ['<input type="Text">', '[type="text" s]', 0],
  ['<svg><a target="_TOP"/></svg><a target="_TOP">', '[target=_top]', 1],
  ['<p constructor __proto__="x">', '[constructor][__proto__=x]', 1],
  ['<constructor></constructor>', 'constructor:first-of-type', 1],
  ['<p>', '|p, |*', 0],
  ['<li><ul><li></ul></li>', ':scope > li', 1],
  ['<li><ul><li></ul></li>', ':scope li', 2],
  ['<p>', ':root, body', 0],
  ['<html><p class="Foo" id="Bar">', '.foo#bar', 1],
  ['<!doctype html><p class="Foo" id="Bar">', '.foo, #bar', 0],
  ['<div lang="EN-gb"><p></p><p lang="nl"></p></div>', 'p:lang(en)', 1],
  ['<p dir="auto"><i dir="ltr">a</i> <b>שלום</b></p>', ':dir(rtl)', 2],
  [
    '<div dir="rtl"><input type="tel"><bdi>a</bdi><input dir="auto" value="ש"></div>',
    ':dir(ltr)',
    2,
  ],
  [
    '<select size="3"><option></select><select><option disabled><option id="a"></select>',
    ':checked',
    1,
  ],
  ['<form id="f"></form><button form="f"></button><button></button>', ':default', 1],
  ['<input type="radio" name="a"><progress></progress>', ':indeterminate', 2],
  ['<input type="hidden" required><select required></select><input>', ':optional', 2],
  [
    '<input placeholder="a" type="number" value="x"><textarea placeholder="a"></textarea>',
    ':placeholder-shown',
    2,
  ],
  ['<tr><td>1</td></tr><div hx-swap-oob></div>', 'tr > td, div', 2],
  ['<td>1</td><td>2</td>', 'td', 2],
  ['<option selected>1<option>2', 'option:checked', 1],
  [
    '<select><option><img><b>a</b><script></script><option><i>b</select><p>',
    'option > *, select + p',
    5,
  ],
  ['<table><form><tr><td><button></button></td></tr></form></table>', ':default', 1],
  ['Warning<body class="a">', 'body.a', 1],
])('in %j, %s matches %i', (markup, selector, count) => {
  expect(markup).toHaveElementCount(selector, count);
});

test.each([
  '',
  'p >',
  'p:frist-child',
  'p:contains("a")',
  '.md:flex',
  'p:empty(a)',
  'p:constructor',
  ':has(:has(p))',
  ':not(> p)',
  'svg|a',
  'p:lang("*-CH")',
  'p:hover',
  'nope:not(:invalid)',
  'p::after',
  '.Total',
])('refuses %j', (selector) => {
  expect(misuse('<p class="total">', 'toContainElement', selector)).toMatchSnapshot();
});

test('refuses a selector that would exhaust the stack', () => {
  for (const selector of [':is('.repeat(4000), 'p '.repeat(500), 'p'.repeat(30_000)]) {
    expect(misuse('<p>', 'toContainElement', selector)).toContain('is not valid');
  }
});

describe('a miss shows what is near', () => {
  const page = `<!doctype html>
<main id="app">
  <table id="users"><tr><td class="name">Ada</td></tr></table>
  <a class="button" href="/login" data-testid="go">Log in</a>
</main>`;

  test.each([
    '#user td',
    '.app',
    'a.buton',
    'tabel',
    '[data-test-id]',
    'a[href="/logn"]',
    'a[href="/register"]',
    'a.button.active',
    '#users > tr',
    'nav a',
    'main video',
    'video',
  ])('%s', (selector) => {
    expect(failure(() => expect(page).toContainElement(selector))).toMatchSnapshot();
  });

  test("the scope's own element", () => {
    expect(failure(() => html(page, '#users').toContainElement('table'))).toMatchSnapshot();
  });
});

test('any string is answered or refused as a selector', () => {
  const pieces = [...'ap.#[]()=~|^$*:,>+ "\\-1n&', ':is(', ':has(', ':nth-child(', ' of ', '::'];
  const selectors = fc
    .array(fc.constantFrom(...pieces), { maxLength: 9 })
    .map((all) => all.join(''));
  const property = fc.property(selectors, (selector) => {
    try {
      expect('<p a="1" class="a"><a id="p">').toHaveElementCount(selector, { max: 2 });
    } catch (error) {
      expect(error.name).toBe('UsageError');
    }
  });
  fc.assert(property, { seed: 1, numRuns: 1500 });
});
