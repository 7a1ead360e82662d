import { html } from 'expect-assertive';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { plainResponse } from '../../support/http.js';
import { changeOneThing, format, trees } from '../../support/markup.js';
import { failure, misuse } from '../../support/messages.js';
import { configureForTest } from '../../support/settings.js';
import cases from './cases/element-equality.json';

const page = `<!doctype html>
<title>Cart</title>
<main>
  <ul id="cart" class="list wide">
    <li data-id="1"><a href="/tea#price">Tea</a> <b>2</b></li>
    <li data-id="2"><a href="https://shop.example/jam">Jam</a> <b>1</b></li>
  </ul>
  <p id="total">Total: <b>12</b> euros</p>
  <input name="code" required>
</main>`;

describe('toContainElement(selector) and toHaveElementCount', () => {
  test('pass', () => {
    expect(page).toContainElement('#cart a');
    expect(page).not.toContainElement('form');
    expect(page).toHaveElementCount('li', { min: 1, max: 2 });
    expect(page).not.toHaveElementCount('li', 1);
  });

  test('fail', () => {
    const response = { ...plainResponse(200, {}, page), method: 'GET', url: '/cart' };
    expect(failure(() => expect(response).not.toContainElement('li'))).toMatchSnapshot();
    expect(failure(() => expect(page).toHaveElementCount('li', 3))).toMatchSnapshot();
    expect(failure(() => expect('').not.toHaveElementCount('li', 0))).toMatchSnapshot();
  });

  test('need a count', () => {
    expect(misuse(page, 'toHaveElementCount', 'li')).toMatchSnapshot();
  });
});

describe('toContainElement(selector, html)', () => {
  const check = (markup, selector, expected, equal, options = {}) => {
    const [right, wrong] = [expect(markup), expect(markup).not];
    (equal ? right : wrong).toContainElement(selector, expected, options);
    const message = failure(() =>
      (equal ? wrong : right).toContainElement(selector, expected, options),
    );
    if (!equal) expect(message.split('+ Received')[1]).toMatch(/^[-+] /m);
  };

  test.each(cases)('$name', ({ html, selector, expected, equal }) => {
    check(html, selector, expected, equal);
  });

  test.each([
    ['<p>a<br>b</p>', 'p', '<p>a<br></br>b</p>', true],
    ['<p>cafe\u0301</p>', 'p', '<p>café</p>', true],
    ['<p>a <br> b</p>', 'p', '<p>a<br>b</p>', true],
    ['<p><b>a </b> b</p>', 'p', '<p><b>a</b> b</p>', true],
    ['<p>a<b> </b>b</p>', 'p', '<p>a<b></b>b</p>', false],
    ['<p><i class="icon"></i> Go</p>', 'p', '<p><i class="icon"></i>Go</p>', false],
    ['<p>a<button> Go </button></p>', 'p', '<p>a<button>Go</button></p>', true],
    ['<div>a <p>b</p> c</div>', 'div', '<div>a<p>b</p>c</div>', true],
    ['<p class="b a a">x</p>', 'p', '\n  <P CLASS="a b">x</P>\n', true],
    [
      `<p style="COLOR:red;font:1em/2 'A',b!important;">`,
      'p',
      `<p style='color: red; font: 1em / 2 "A", b !important'>`,
      true,
    ],
    [`<p style="content:'a  b'">`, 'p', `<p style="content:'a b'">`, false],
    ['<p style="background:url(a;b/*c)">', 'p', '<p style="background:url(a;b/*d)">', false],
    ['<my-tab open="false"></my-tab>', 'my-tab', '<my-tab open></my-tab>', false],
    ['<img width="1e2">', 'img', '<img width="100">', false],
    ['<pre><code>a  b</code></pre>', 'code', '<code>a b</code>', false],
    ['<pre>a\r\nb</pre>', 'pre', '<pre>a\nb</pre>', true],
    ['<textarea> a</textarea>', 'textarea', '<textarea>a</textarea>', false],
    ['<select><option>a</select>', 'option', '<option>a</option>', true],
    ['<svg><clipPath><path/></clipPath></svg>', 'clipPath', '<clipPath><path/></clipPath>', true],
    ['<svg><use xlink:href="#a"/></svg>', 'use', '<use href="#a"/>', false],
    ['<title>T</title><body class="a">x', 'body', '<body class="a">x</body>', true],
    ['<title>T</title><body>x', 'head', '<head><title>T</title></head>', true],
    ['<html lang="en">x', 'html', '<html lang="en"><body>x</body></html>', true],
    ['<body class="a">x', 'body', '<body>x</body>', false],
  ])('%j at %s against %j is %s', check);

  test.each([
    ['<p><b>a</b> <i>b c</i></p>', '<p><b>a</b><i>bc</i></p>', { whitespace: 'ignore' }, true],
    ['<p id="a">a b</p>', '<p id="b">ab</p>', { whitespace: 'ignore' }, false],
    ['<p>a  b</p>', '<p>a b</p>', { whitespace: 'exact' }, false],
    ['<p>\n<b>a</b></p>', '<p>\n<b>a</b></p>', { whitespace: 'exact' }, true],
    [
      '<p id="a" class="x y"><i></i><b>1</b> 2</p>',
      '<p class="y"><b>1</b></p>',
      { partial: true },
      true,
    ],
    ['<p><b>1</b> <u>2</u><i>3</i></p>', '<p><b>1</b> <i>3</i></p>', { partial: true }, true],
    ['<p><b>1</b><i>3</i></p>', '<p><b>1</b> <i>3</i></p>', { partial: true }, false],
    ['<p><b>1</b><i>2</i></p>', '<p><i>2</i><b>1</b></p>', { partial: true }, false],
    ['<p><b>1</b></p>', '<p><b>1</b><b>1</b></p>', { partial: true }, false],
    ['<p>Not paid</p>', '<p>paid</p>', { partial: true }, false],
    ['<p class="xy">a</p>', '<p class="x"></p>', { partial: true }, false],
    ['<p>a</p>', '<p class="x"></p>', { partial: true }, false],
  ])('%j against %j with %j is %s', (markup, expected, options, equal) => {
    check(markup, 'p', expected, equal, options);
  });

  test.each([
    ['#total', '<p id="total">Total: <b>13</b> euros</p>'],
    ['#total', '<p id="total">Total:<b>12</b> euros</p>'],
    ['#total', '<p id="total">Total: &lt;b&gt;12&lt;/b&gt; euros</p>'],
    ['#cart', '<ul class="list"><li><a>Jam</a> <b>3</b></li></ul>', { partial: true }],
    ['li', '<li data-id="1"><a href="/tea#price">Tea</a> <b>2</b></li>'],
    ['#totl', '<p></p>'],
  ])('fails for %s and %s', (...args) => {
    expect(failure(() => expect(page).toContainElement(...args))).toMatchSnapshot();
  });

  test('shows where preformatted text differs', () => {
    const assertion = () => expect('<pre>a\n  b</pre>').toContainElement('pre', '<pre>a\n b</pre>');
    expect(failure(assertion)).toMatchSnapshot();
  });

  test('.not means that no match is equal', () => {
    expect(page).not.toContainElement('b', '<b>3</b>');
    expect(page).not.toContainElement('em', '<em>3</em>');
    expect(failure(() => expect(page).not.toContainElement('b', '<b>1</b>'))).toMatchSnapshot();
  });

  test('one changed word in a 1 MB page fits on a screen, marked', () => {
    const rows = Array.from(
      { length: 20_000 },
      (_, n) => `<p class="row">The ferry ${n} leaves at noon</p>`,
    );
    const expected = `<main>${rows.join('\n\t\t\t\t\t\t')}</main>`;
    const received = expected.replace('12345 leaves at noon', '12345 leaves at dusk');
    expect(received.length).toBeGreaterThan(1_000_000);

    const message = failure(() => expect(received).toContainElement('main', expected));
    expect(message.split('\n').length).toBeLessThan(30);
    expect(message).toMatchSnapshot();
  });

  test.each([
    [''],
    ['12'],
    ['<b>1</b><b>2</b>'],
    ['<p><b>1</p></b>'],
    ['<p><td>1</p>'],
    [undefined],
    [/12/],
    ['<p></p>', { partal: true }],
  ])('refuses %j', (...args) => {
    expect(misuse(page, 'toContainElement', '#total', ...args)).toMatchSnapshot();
  });

  test('validates the page', () => {
    const stray = '<div>\n  <p>1</p></span>\n</div>';
    const unclosed = '<div><span><p>1</p></div>';
    expect(misuse(stray, 'toContainElement', 'p', '<p>1</p>')).toMatchSnapshot();
    expect(stray).toContainElement('p');
    expect(stray).toContainElement('p', '<p>1</p>', { validate: false });
    expect(unclosed).toContainElement('p', '<p>1</p>');
    expect(page).toContainElement('input', '<input name="code" required>', { validate: 'strict' });

    configureForTest({ html: { validate: 'strict' } });
    expect(misuse(unclosed, 'toContainElement', 'p', '<p>1</p>')).toContain('Unclosed element');
  });

  test('re-formatting never changes equality', () => {
    const property = fc.property(trees, fc.nat(), fc.nat(), (tree, one, other) => {
      expect(format(tree, one)).toContainElement(':scope > main', format(tree, other));
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  test('changing a word, an attribute or a tag always does, and the failure names it', () => {
    const property = fc.property(
      trees,
      fc.nat(),
      fc.nat(),
      fc.boolean(),
      (tree, pick, style, partial) => {
        const { changed, name } = changeOneThing(tree, pick);
        const [received, expected] = [format(tree, style), format(changed, pick)];
        const diff = failure(() =>
          expect(received).toContainElement(':scope > *', expected, { partial }),
        );
        expect(diff).toMatch(new RegExp(`^- .*${name}`, 'm'));
        const list = failure(() => expect(received).toMatchHtml(expected, { partial }));
        expect(list).toMatch(new RegExp(`should be .*${name}`));
      },
    );
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

describe('toContainElement(selector, spec)', () => {
  test.each([
    ['#total', { tag: 'P', text: ' Total:  12 euros', ownText: 'Total: euros' }, true],
    ['#total', { text: 'Total' }, false],
    ['#total', { tag: 'div' }, false],
    ['title', { text: 'Cart' }, true],
    ['li', { ownText: '', count: 2 }, true],
    ['li', { text: expect.stringContaining('Tea'), count: 2 }, false],
    ['li', { text: /Tea/, attributes: { 'data-id': '2' } }, false],
    ['ul', { attributes: { CLASS: 'wide list', id: /^c/, hidden: false } }, true],
    ['ul', { attributes: { class: 'wide' } }, false],
    ['input', { attributes: { required: true, name: 'code' } }, true],
    ['input', { attributes: { required: 'false' } }, false],
    ['input', { attributes: { required: false } }, false],
    ['a', { url: { fragment: '#price', external: false } }, true],
    ['a', { url: { fragment: true, external: true } }, false],
    ['a', { url: { fragment: false }, count: 1 }, true],
    ['a', { url: { allowedHosts: ['Shop.example'] }, count: 2 }, true],
    ['a', { url: { allowedHosts: ['example', 'shop.example:8'] }, count: 1 }, true],
    ['b', { url: { external: false } }, false],
  ])('%s with %j is %s', (selector, spec, fits) => {
    (fits ? expect(page) : expect(page).not).toContainElement(selector, spec);
    failure(() => (fits ? expect(page).not : expect(page)).toContainElement(selector, spec));
  });

  test.each([
    ['<a href="https://app.test/a">', false],
    ['<a href="//evil.test">', true],
    ['<a href="/\\evil.test">', true],
    ['<a href="https://app.test@evil.test">', true],
    ['<base href="https://cdn.test"><a href="/a">', true],
    ['<a href="javascript:go()">', undefined],
    ['<a href="http://">', undefined],
  ])('%s is external: %s', (body, answer) => {
    const response = { ...plainResponse(200, {}, body), url: 'https://app.test/page' };
    for (const external of [true, false]) {
      expect(response).toContainElement('a', {
        url: { external },
        count: Number(external === answer),
      });
    }
  });

  test('fails', () => {
    const spec = { text: 'Jan', attributes: { rel: true }, url: { fragment: 'top' } };
    expect(failure(() => expect(page).toContainElement('a', spec))).toMatchSnapshot();
    expect(
      failure(() => expect(page).not.toContainElement('a', { text: 'Tea' })),
    ).toMatchSnapshot();
    expect(failure(() => html(page, 'ul').toContainElement('em', { count: 1 }))).toMatchSnapshot();
  });

  test.each([
    [{}],
    [{ txt: 'a' }],
    [{ text: undefined }],
    [{ attributes: {} }],
    [{ attributes: { id: 1 } }],
    [{ url: { allowedHosts: ['https://a.test'] } }],
    [{ text: 'a' }, { partial: true }],
  ])('refuses %j', (...args) => {
    expect(misuse(page, 'toContainElement', 'a', ...args)).toMatchSnapshot();
  });
});

test('a partial match needs every class that is expected, and not just one', () => {
  const page = '<p class="note big">Hi</p>';
  expect(page).toContainElement('p', '<p class="big note">Hi</p>', { partial: true });
  expect(page).toContainElement('p', '<p class="big">Hi</p>', { partial: true });
  expect(page).not.toContainElement('p', '<p class="note urgent">Hi</p>', { partial: true });
});
