import { html, markup } from 'expect-assertive';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { failure, misuse, usageError } from '../../support/messages.js';

const page = `<form id="pay">
  <input name="csrf" value="k3J9x">
  <p class="b a">Order 1042 was sent on 2024-05-01.</p>
  <textarea></textarea>
</form>`;
const digits = /^\d+$/;

describe('a hole', () => {
  test.each([
    ['input', markup`<input name="csrf" value="${/^\w+$/}">`, true],
    ['input', markup`<input name=csrf value=${expect.any(String)}>`, true],
    ['input', markup`<input name="csrf" value="${(value) => value.length === 5}">`, true],
    ['input', markup`<input name="csrf" value="${digits}">`, false],
    ['input', markup`<input name="csrf" value="k3J9x" id="${/.*/}">`, false],
    ['input', markup`<input name="csrf" value="k3J9x" disabled="${/.*/}">`, false],
    ['p', markup`<p class="${/^b a$/}">${/^Order/}</p>`, true],
    ['p', markup`<p class="a b">Order ${digits} was sent on ${/^[\d-]+$/}.</p>`, true],
    ['p', markup`<p class="a b">${/^Order \d+ was$/} ${/^sent/}</p>`, true],
    ['p', markup`<p class="a b">Order ${digits} was paid on ${/./}.</p>`, false],
    ['p', markup`<p class="a b">Order ${digits}</p>`, false],
    ['textarea', markup`<textarea>${/^$/}</textarea>`, true],
    ['textarea', markup`<textarea>${/./}</textarea>`, false],
    ['form', markup`<form id="pay">${/.*/}</form>`, false],
  ])('in %s, case %#', (selector, expected, isEqual) => {
    const [right, wrong] = [expect(page), expect(page).not];
    (isEqual ? right : wrong).toContainElement(selector, expected);
    failure(() => (isEqual ? wrong : right).toContainElement(selector, expected));
  });

  test('goes wherever expected markup does, with every option', () => {
    expect(page).toContainHtmlFragment(markup`<input value="${/J/}">`, { partial: true, count: 1 });
    expect(html(page, 'p')).toMatchHtml(markup`<p class="a b">Order ${digits} ${/.+/}</p>`);
    expect('<!doctype html><title>7</title>').toMatchHtml(markup`<title>${digits}</title>`);
    expect('<p>No 7 b</p>').toMatchHtml(markup`<p>No${/^7 b$/}</p>`, { whitespace: 'ignore' });
    expect('<p><!-- 7 --></p>').toMatchHtml(markup`<p><!--${digits}--></p>`, { comments: true });
    expect('<?xml version="1.0"?><a b="7">8</a>').toMatchHtml(markup`<a b="${digits}">${8}</a>`);
  });

  test('is never passed over under partial', () => {
    const harmless = markup`<p>${expect.not.stringContaining('Error')}</p>`;
    expect('<p>Error</p>').not.toContainElement('p', harmless, { partial: true });
    expect('<p><b>Error</b></p>').not.toContainElement('p', harmless, { partial: true });
  });

  test.each([
    ['an attribute beside it', markup`<input name="token" value="${/^\w+$/}">`],
    ['itself', markup`<input name="csrf" value="${digits}">`],
    ['another hole', markup`<p class="a b">Order ${digits} was sent on ${/^2025/}.</p>`],
    ['a word', markup`<p class="a b">Order ${digits} was paid on ${/^2024/}.</p>`],
  ])('shows in a diff only if it does not fit, when the fault is %s', (_, expected) => {
    const selector = expected.strings[0].slice(1).split(' ')[0];
    expect(failure(() => expect(page).toContainElement(selector, expected))).toMatchSnapshot();
  });

  test('that fits is not among the differences', () => {
    const expected = markup`<ul><li id="${digits}">${digits}</li><li>Ink</li></ul>`;
    const received = '<ul><li id="1">2</li><li>Tea</li></ul>';
    expect(failure(() => expect(received).toMatchHtml(expected))).toMatchSnapshot();
  });
});

describe('a string', () => {
  test('stays text wherever it stands', () => {
    const escape = (text) => text.replace(/[&<"]/g, (one) => `&#${one.charCodeAt(0)};`);
    const pieces = fc.constantFrom('<b>', '</p>', '"', "'", '&amp;', ' x=', '$&', '${1}', 'a');
    fc.assert(
      fc.property(fc.array(pieces), (list) => {
        const text = list.join('');
        const received = `<p title="${escape(text)}" lang="${escape(text)}">${escape(text)}</p>`;
        expect(received).toMatchHtml(markup`<p title='${text}' lang=${text}>${text}</p>`);
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  test('does not match the markup that it spells', () => {
    expect('<p><b>Hi</b></p>').not.toContainElement('p', markup`<p>${'<b>Hi</b>'}</p>`);
    expect('<script>a < 1</script>').toMatchHtml(markup`<script>${'a < '}${1}</script>`);
  });
});

describe('refuses', () => {
  test.each([
    ['a part of a value', markup`<a href="/users/${digits}"></a>`],
    ['a tag', markup`<${'p'}></p>`],
    ['a name', markup`<p ${'hidden'}></p>`],
    ['two in a row', markup`<p>${digits}${digits}</p>`],
    ['malformed markup', markup`<p>${digits}</b></p>`],
    ['a predicate without an answer', markup`<p class="a b">${() => undefined}</p>`],
  ])('%s', (_, expected) => {
    expect(misuse(page, 'toContainElement', 'p', expected)).toMatchSnapshot();
  });

  test('what is no value, and a call', () => {
    expect(usageError(() => markup`<p>${undefined}</p>`)).toMatchSnapshot();
    expect(usageError(() => markup('<p></p>'))).toMatchSnapshot();
  });

  test('a search without end', () => {
    const expected = markup`<p>${/b/} ${/b/} ${/b/}</p>`;
    expect(misuse(`<p>${'a '.repeat(2000)}</p>`, 'toMatchHtml', expected)).toContain(
      '100,000 ways',
    );
  });
});
