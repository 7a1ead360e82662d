import { html } from 'expect-assertive';
import { JSDOM } from 'jsdom';
import { createElement as h, Suspense, use } from 'react';
import { renderToReadableStream } from 'react-dom/server';
import { describe, expect, test } from 'vitest';
import { failure, usageError } from '../../support/messages.js';

const stream = `<turbo-stream action="append" target="list">
<template><li class="row">Tea</li></template>
</turbo-stream>`;
const card = `<x-card>Ada<b slot="sum">42</b><i slot="none">lost</i>
<template shadowrootmode="open"><h2><slot>Nobody</slot></h2>Balance: <slot name="sum"></slot>
<slot name="note">No notes</slot></template></x-card>`;

describe('text that a person sees', () => {
  test.each([
    [stream, 'Tea'],
    [card, 'Ada Balance: 42 No notes'],
    ['<template shadowrootmode="closed">Hi</template>', 'Hi'],
    ['<ul><template shadowrootmode="open">no host</template><li>a</ul>', 'a'],
    ['a <input type="submit" value="Go"> <input type="reset"> <input value="x">', 'a Go Reset'],
    ['Ver&shy;sand&#8203;ko&#xfeff;st&zwnj;en 👩‍💻', 'Versandkosten 👩‍💻'],
  ])('in %s is %j', (markup, text) => {
    expect(html(markup).text).toBe(text);
    expect(markup).toSeeText(text, { count: 1 });
    expect(`<div>${markup}</div>`).toContainElement('div', { text });
    expect(failure(() => expect(markup).not.toSeeText(text))).toContain('it is there 1 time');
  });

  test('is still found as innerText has it', () => {
    const form = '<form>a <input type="submit" value="Go"> b&shy;c</form>';
    expect(form).toSeeText('a b\u00adc');
    expect(form).toContainElement('form', { text: 'a b\u00adc' });
    expect(form).not.toContainElement('form', { text: expect.not.stringContaining('Go') });
    expect('<p>ab</p>').not.toSeeText('\u00ad');
  });

  test('leaves out what no slot takes, unless it is asked for', () => {
    expect(card).not.toSeeText(/lost|Nobody/);
    expect(card).toSeeText('lost', { hidden: true });
    html(card, 'b').toSeeText('42');
    html(card, 'i').not.toSeeText('lost');
  });

  test('includes the shadow root of a DOM element', () => {
    const { body } = new JSDOM('<div>Ada</div>').window.document;
    body.firstChild.attachShadow({ mode: 'open' }).innerHTML = 'Hi <slot></slot>!';
    expect(body).toSeeText('Hi Ada!');
  });

  test('is not ruled out by an expectation with entities', () => {
    const page = '<p>Tea &amp; jam&nbsp;(2)</p>';
    expect(usageError(() => expect(page).not.toSeeText('Tea &amp; jam'))).toMatchSnapshot();
    expect(failure(() => expect(page).toSeeText('Tea &amp; jam'))).toMatchSnapshot();
    usageError(() => expect(page).not.toSeeText(/jam&nbsp;&#40;\d/));
    usageError(() => expect(page).not.toSeeTextInOrder(['Tea', '&amp; jam']));
    usageError(() => expect(page).not.toContainElement('p', { text: 'Tea &amp; jam (2)' }));
    expect(page).not.toSeeText('&amp;');
    expect(page).not.toSeeText('Ink &amp; jam');
  });
});

describe('a template', () => {
  test('as a scope is its content', () => {
    const content = html(stream, 'template');
    content.toContainElement(':scope > li.row', '<li class="row">Tea</li>').toSeeText('Tea');
    content.toMatchHtml('<li class="row">Tea</li>').each().toSeeText('Tea');
    content.toMatchHtml('<template><li class="row">Tea</li></template>');
    expect(content.value).toBe('<template><li class="row">Tea</li></template>');
    expect(html(content, 'li').value).toBe('<li class="row">Tea</li>');
    html('<template><tr><td>1<td>2</template>', 'template').toHaveTable({ rows: [[1, 2]] });
    expect(failure(() => content.not.toContainElement('li.row'))).toMatchSnapshot();
  });

  test('that is shown is not taken for empty', () => {
    expect(
      usageError(() => expect(stream).not.toContainElement('turbo-stream li')),
    ).toMatchSnapshot();
    expect(failure(() => expect(stream).toContainElement('li'))).toContain('Make a scope');
    usageError(() => expect(card).toHaveElementCount('h2', 0));
    expect(stream).toContainHtmlFragment('<li class="row">Tea</li>');
    expect(stream).not.toContainElement('li', { text: 'Ink' });
    expect(`<h2>Hi</h2>${card}`).toHaveElementCount('h2', 1);
  });

  test('that only a script would use stays out of the page', () => {
    expect('<template><li>Tea</li></template>').not.toContainElement('li');
    expect('<template><li>Tea</li></template>').not.toSeeText('Tea');
  });
});

describe("React's streamed segments", async () => {
  const later = (text, delay) => {
    const value = new Promise((resolve) => setTimeout(resolve, delay, text));
    return h(() => use(value));
  };
  const rows = h('tr', null, h('td', null, later('Row', 40)));
  const tree = h(
    'main',
    null,
    h('p', null, 'Hello ', h(Suspense, { fallback: 'Loading' }, later('Ada', 20)), '!'),
    h(Suspense, { fallback: 'Wait' }, h('button', null, later('Admin', 30))),
    h('table', null, h('tbody', null, h(Suspense, null, rows))),
  );
  const page = await new Response(
    await renderToReadableStream(tree, { identifierPrefix: 'x' }),
  ).text();
  const ready = await renderToReadableStream(tree);
  await ready.allReady;
  const complete = await new Response(ready).text();

  test('cannot be ruled out', () => {
    expect(usageError(() => expect(page).not.toSeeText('Admin'))).toMatchSnapshot();
    usageError(() => expect(page).not.toSeeText('Hello Ada!'));
    usageError(() => expect(page).toSeeText('Row', { count: 0 }));
    usageError(() => html(page, 'main').not.toContainElement('button'));
    usageError(() => expect(page).not.toContainElement({ role: 'button', name: 'Admin' }));
  });

  test('are found as the advice says, and hide nothing else', () => {
    expect(page).toSeeText('Admin', { hidden: true });
    expect(complete).toSeeText('Hello Ada! Admin Row');
    expect(page).toSeeText('Loading', { count: 1 });
    expect(page).not.toSeeText('Secret');
    expect('<div hidden id="S:0">Secret</div>').not.toSeeText('Secret');
  });
});

describe('a message', () => {
  const list = (...last) => `<ul>\n${'<li>Row</li>\n'.repeat(30)}${last.join('\n')}\n</ul>`;

  test('gives the place of a difference in a large element', () => {
    const differ = (expected) =>
      failure(() => expect(list('<li>Tea</li>')).toContainElement('ul', expected));
    expect(differ(list('<li>Ink</li>'))).toMatchSnapshot();
    expect(differ(list('<li>Tea</li>', '<p>More</p>'))).toContain(
      'near ul > li:nth-child(31), line 32',
    );
  });

  test('shows a script as it was written', () => {
    const script = (n) => `<script>if (a < b && c) go(${n})</script>`;
    expect(failure(() => expect(script(1)).toContainElement('script', script(2)))).toContain(
      'a < b && c',
    );
  });

  test.each(['<img src="a.gif">', 'Warning: x'])('says that %s ended the head', (intruder) => {
    const page = `<!doctype html><head>\n${intruder}\n<title>T</title>\n</head><p>x</p>`;
    expect(usageError(() => expect(page).toContainElement('p', '<p>x</p>'))).toMatchSnapshot();
  });
});
