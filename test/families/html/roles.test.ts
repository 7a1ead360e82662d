import { html } from 'expect-assertive';
import { JSDOM } from 'jsdom';
import { describe, expect, test } from 'vitest';
import { failure, misuse } from '../../support/messages.js';

const page = `<!doctype html>
<header><nav aria-label="Main"><a href="/"><img src="l.png" alt="Home"></a></nav></header>
<main>
  <h1>Account</h1><h2>Login</h2>
  <form aria-label="Login">
    <label for="mail">Email</label><input id="mail" type="email" value=" a@b.c ">
    <label><input type="checkbox" checked> Remember me</label>
    <label for="nothing">Phone</label><input type="tel">
    <select multiple aria-label="Tags"><option selected>a<option>b<option selected value="3">c</select>
    <fieldset disabled><button>Save <span aria-hidden="true">✓</span></button></fieldset>
    <button hidden>Delete</button>
  </form>
</main>`;

describe('a role', () => {
  test.each([
    ['<a href="/">Go</a><a>Stay</a>', { role: 'link', name: 'Go' }],
    ['<input type="submit"><input type="hidden">', { role: 'button', name: 'Submit' }],
    ['<div role="odd button" title="Tip"></div>', { role: 'button', name: 'Tip' }],
    ['<button role="none">A</button><h1 role="none">B</h1>', { role: 'button', name: 'A' }],
    [
      '<button aria-labelledby="a b">x</button><p id="b" hidden>B</p><i id="a">A</i>',
      { role: 'button', name: 'A B' },
    ],
    [
      '<label><input type="checkbox">Every <input value="5"> days</label>',
      { role: 'checkbox', name: 'Every 5 days' },
    ],
    ['<input placeholder="Find"><input type="search">', { role: 'textbox', name: 'Find' }],
    ['<input list="a"><datalist id="a"></datalist>', { role: 'combobox' }],
    ['<a href="/"><h3>Tea</h3><p>5 €</p></a>', { role: 'link', name: 'Tea 5 €' }],
    ['<img alt=""><svg><title>Map</title></svg>', { role: 'image', name: 'Map' }],
    ['<header></header><article><header></header></article>', { role: 'banner' }],
    ['<section></section><section aria-label="News"></section>', { role: 'region', name: 'News' }],
    ['<table><tr><th>A<th>B<tr><th>Ada<td>36</table>', { role: 'rowheader', name: 'Ada' }],
    ['<table><tr><td>Ada<td>36<tr><td>Bo<td>7</table>', { role: 'row', name: 'Ada 36' }],
    ['<h2>A</h2><p role="heading" aria-level="3">B</p>', { role: 'heading', level: 3 }],
    ['<fieldset><legend>Size</legend></fieldset>', { role: 'group', name: 'Size' }],
    [
      '<x-b><template shadowrootmode="open"><button><slot></slot></button></template>Go</x-b>',
      { role: 'button', name: 'Go' },
    ],
  ])('in %s finds one %j', (markup, target) => {
    expect(markup).toHaveElementCount(target, 1);
    expect(markup).not.toContainElement({ ...target, name: 'Other' });
  });

  test.each([
    '<button hidden>',
    '<p aria-hidden="true"><button>',
    '<p inert><button>',
    '<p style="visibility: hidden"><button>',
    '<details><button>',
    '<dialog><button>',
    '<template><button>',
  ])('does not count %s', (markup) => {
    expect(markup).not.toContainElement({ role: 'button' });
  });

  test('a label is its own words, without those of its control', () => {
    expect('<label>Find <input title="Tip" value="x"></label>').toContainElement({ label: 'Find' });
    expect('<label hidden for="a">Find</label><input id="a">').toContainElement({ label: 'Find' });
  });

  test('stands in for a selector everywhere', () => {
    expect(page).toContainElement({ role: 'heading', level: 1 }, '<h1>Account</h1>');
    expect(page).toHaveHtmlScope({ role: 'navigation', name: /main/i }, (nav) =>
      nav
        .toContainElement({ role: 'link', name: 'Home' })
        .not.toContainElement({ role: 'heading' }),
    );
    expect(new JSDOM(page).window.document.body).toContainElement({ label: 'Email' });
  });

  test.each([
    { role: 'button', name: 'Sav' },
    { role: 'button', name: 'Delete' },
    { role: 'heading', level: 3 },
    { role: 'dialog' },
    { label: 'E-mail' },
    { label: 'Phone' },
  ])('a miss of %j says what there is', (target) => {
    expect(failure(() => expect(page).toContainElement(target))).toMatchSnapshot();
  });

  test('fails under .not, and as a scope on several', () => {
    expect(failure(() => expect(page).not.toContainElement({ label: /mail/ }))).toMatchSnapshot();
    expect(failure(() => html(page, { role: 'heading' }))).toMatchSnapshot();
  });

  test.each([
    { role: 'buton' },
    { role: 'nav' },
    { role: 'generic' },
    { role: 'row', name: '' },
    { role: 'link', level: 1 },
    { role: 'link', name: undefined },
    { role: 'link', label: 'a' },
    { name: 'Save' },
    { role: 'link', text: 'a' },
  ])('refuses %j', (target) => {
    expect(misuse(page, 'toContainElement', target)).toMatchSnapshot();
  });

  test('refuses a name on which browsers differ', () => {
    const circular = '<p id="a">A <button aria-labelledby="a">B</button></p>';
    expect(misuse(circular, 'toContainElement', { role: 'button', name: 'A' })).toMatchSnapshot();
  });
});

describe('the state of a control', () => {
  test('passes', () => {
    expect(page).toContainElement({ label: 'Email' }, { value: 'a@b.c', disabled: false });
    expect(page).toContainElement({ label: 'Remember me' }, { checked: true, value: 'on' });
    expect(page).toContainElement({ label: 'Tags' }, { value: [/./, 'a'] });
    expect(page).toContainElement({ role: 'button', name: 'Save' }, { disabled: true });
    expect(page).not.toContainElement('select', { value: ['a'] });
  });

  test.each([
    ['<select><option disabled>a<option> b  c </select>', { value: 'b c' }],
    ['<textarea>\na\r\nb</textarea>', { value: 'a\nb' }],
    ['<input type="date" value="01/02/2024">', { value: '' }],
    ['<input type="range" min="0" max="1" step="0.1" value="0.33">', { value: '0.3' }],
    [
      '<input type="radio" name="a" checked><input type="radio" name="a" checked>',
      { checked: false },
    ],
    [
      '<div role="switch" aria-checked="true" aria-disabled="true"></div>',
      { checked: true, disabled: true },
    ],
    ['<button aria-disabled="true"></button>', { disabled: false }],
  ])('%s is %j', (markup, spec) => {
    expect(markup).toContainElement(':scope > :first-child', spec);
  });

  test('of a DOM element is what was typed', () => {
    const { body } = new JSDOM('<input value="old">').window.document;
    body.firstChild.value = 'new';
    expect(body).toContainElement('input', { value: 'new' });
  });

  test('fails', () => {
    const spec = { value: 'x', checked: false, disabled: true };
    expect(failure(() => expect(page).toContainElement('input', spec))).toMatchSnapshot();
    expect(
      failure(() => expect(page).not.toContainElement('input', { checked: true })),
    ).toMatchSnapshot();
  });

  test.each([
    ['label', { checked: true }],
    ['select', { value: 'a' }],
    ['#mail', { value: ['a'] }],
    ['h1', { disabled: false }],
    ['input', { value: 1 }],
  ])('of %s cannot be %j', (selector, spec) => {
    expect(misuse(page, 'toContainElement', selector, spec)).toMatchSnapshot();
  });
});
