import { html } from 'expect-assertive';
import { describe, expect, test } from 'vitest';
import { plainResponse } from '../../support/http.js';
import { failure, misuse } from '../../support/messages.js';
import cases from './cases/visible-text.json';

const page = `<!doctype html><title>Crew</title>
<h1>Hi <b>Bo</b>!</h1>
<p title="Tooltip">Tom &amp; Jo paid 12&nbsp;euros for &lt;b&gt;tea&lt;/b&gt;</p>
<p hidden>Banned</p><script>secret()</script>
<ul><li>foobar</li><li>Tea</li></ul>`;

const exactly = (text) => new RegExp(`^${text.replace(/[$()*+.?[\\^{|]/g, '\\$&')}$`);

describe('toSeeText', () => {
  test.each([
    ...cases,
    { html: 'a<span style="display: block">b</span>c', text: 'a b c' },
    { html: 'a<div style="display: inline">b</div>c', text: 'abc' },
    { html: '<p style="display: flex"><b>a</b><b>b</b></p>', text: 'a b' },
    { html: 'a<b style="DISPLAY : None !important; display: inline">x</b>', text: 'a' },
    { html: '<b style="background: url(display:none)">a</b>', text: 'a' },
    { html: '<p hidden style="display: block">a</p>', text: 'a' },
    { html: 'a<button> <b> b </b> </button>c', text: 'abc' },
    { html: 'a<b style="float: left">b</b>c', text: 'a b c' },
    { html: '<svg><title>x</title><text>a</text><text>b</text></svg>', text: 'a b' },
  ])('$html reads $text', ({ html, text }) => {
    expect(html).toSeeText(exactly(text));
  });

  test('passes', () => {
    expect(page).toSeeText('Hi Bo!');
    expect(page).toSeeText('\nTom  & Jo paid 12 euros');
    expect(page).toSeeText(/\d+ euros/g);
    expect(page).toSeeText('TEA', { ignoreCase: true, count: 2 });
    expect(page).toSeeText(/tea/, { ignoreCase: true, count: { min: 2 } });
    expect(page).toSeeText('Banned', { hidden: true });
    expect(page).not.toSeeText('secret', { hidden: true });
    expect(page).not.toSeeText('T.m', { ignoreCase: true });
    expect('İSTANBUL ΟΔΟΣ').toSeeText('istanbul οδοσ', { ignoreCase: true });
    expect('aaa').toSeeText('aa', { count: 1 });
    expect('cafe\u0301 \u200e5').toSeeText('café \u200f5');
  });

  test('a scope inside what is hidden shows nothing', () => {
    const markup = `<div hidden><p id="a">x</p></div><details><p id="b">x</p></details>
      <div style="visibility: hidden"><p id="c">x</p></div>`;
    for (const id of ['#a', '#b', '#c']) {
      html(markup, id).not.toSeeText('x').toSeeText('x', { hidden: true });
    }
  });

  test.each([
    ['Tom & Jo paid 13 euros'],
    ['Banned'],
    ['hi bo'],
    ['Tooltip'],
    [/zzz/],
    ['Tea', { count: 2 }],
  ])('fails for %s', (...args) => {
    expect(failure(() => expect(page).toSeeText(...args))).toMatchSnapshot();
  });

  test('fails under .not, whatever the spacing', () => {
    expect(failure(() => expect(page).not.toSeeText('Tom  & Jo'))).toMatchSnapshot();
  });

  test.each([[''], ['\u00a0'], [/x*/], [12], ['a', { ignorecase: true }]])(
    'refuses %j',
    (...args) => {
      expect(misuse(page, 'toSeeText', ...args)).toMatchSnapshot();
    },
  );
});

describe('toSeeTextInOrder', () => {
  test('passes', () => {
    expect(page).toSeeTextInOrder(['Bo', /\d+/, 'foo', 'bar']);
    expect(page).toSeeTextInOrder(['crew', 'banned'], { hidden: true, ignoreCase: true });
    expect(page).not.toSeeTextInOrder(['Tom', 'Tom']);
  });

  test('fails', () => {
    expect(failure(() => expect(page).toSeeTextInOrder(['foobar', 'bar']))).toMatchSnapshot();
    expect(failure(() => expect(page).toSeeTextInOrder(['Tom', 'Jan']))).toMatchSnapshot();
    expect(failure(() => expect(page).not.toSeeTextInOrder(['Tom', 'Tea']))).toMatchSnapshot();
  });

  test.each([[[]], ['Tom'], [['Tom', '']]])('refuses %j', (list) => {
    expect(misuse(page, 'toSeeTextInOrder', list)).toMatchSnapshot();
  });
});

describe('toSeeHtml and toSeeHtmlInOrder', () => {
  test('pass', () => {
    expect(page).toSeeHtml('&lt;b&gt;');
    expect(page).toSeeHtml(/<li>/, { count: 2 });
    expect(page).toSeeHtmlInOrder(['<h1>', /<\/h1>\n<p/, '<ul>']);
    expect(page).not.toSeeHtmlInOrder(['<ul>', '<h1>']);
    expect('<A HREF="/X">Y</A>').toSeeHtml('<a href="/X">Y</a>');
    expect('<A HREF="/X">Y</A>').not.toSeeHtml('<a href="/x">');
  });

  test('a scope is its own stretch of the source', () => {
    html(page, '[title]').toSeeHtml('12&nbsp;euros').not.toSeeHtml('<b>');
  });

  test('fail', () => {
    expect(failure(() => expect('<p>&lt;b&gt;</p>').toSeeHtml('<b>'))).toMatchSnapshot();
    expect(failure(() => expect('<p>\n<SCRIPT>').not.toSeeHtml('<script>'))).toMatchSnapshot();
    expect(failure(() => expect(page).toSeeHtmlInOrder(['<ul>', '<h1>']))).toMatchSnapshot();
    expect(failure(() => expect('').toSeeHtml('<p>'))).toContain('There is no source.');
  });

  test('refuse what is empty', () => {
    misuse(page, 'toSeeHtml', '');
    misuse(page, 'toSeeHtmlInOrder', []);
  });
});

test('a status failure shows an HTML body as its text', () => {
  const respond = (body) => plainResponse(500, { 'content-type': 'text/html' }, body);
  const body =
    '<style>p {}</style><h1>Server error</h1><pre>Error: boom<br> &nbsp;at app.js\n at x.js</pre>';
  expect(failure(() => expect(respond(body)).toBeOk())).toMatchSnapshot();
  expect(failure(() => expect(respond('<img src="a.png">')).toBeOk())).toContain('<img');
  expect(failure(() => expect(respond('<i>'.repeat(2000))).toBeOk())).toContain('<i><i>');
});
