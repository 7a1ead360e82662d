import { html } from 'expect-assertive';
import { JSDOM } from 'jsdom';
import { describe, expect, test } from 'vitest';
import { plainResponse, slowResponse } from '../../support/http.js';
import { failure, misuse, usageError } from '../../support/messages.js';
import { configureForTest } from '../../support/settings.js';

const page = `<!doctype html>
<main>
  <h1>Shop</h1>
  <header><h2>Prices</h2></header>
  <ul id="list"><li>Tea &amp; jam<li>Ink</ul>
  <h3>Sale</h3> Half off
  <div><p>Still prices</p><h2>Terms</h2><p>No refunds</p></div>
</main>
<footer>Bye</footer>`;

describe('scopes', () => {
  test('nest, and hold their markup', () => {
    expect(page).toHaveHtmlScope('main', (main) =>
      main.not.toSeeText('Bye').toHaveHtmlScope('#list', (list) => {
        expect(list.value).toBe('<ul id="list"><li>Tea &amp; jam<li>Ink</ul>');
        expect(list).toHaveElementCount('li', 2);
      }),
    );
    expect(html(page).value).toBe(page);
    expect(html(html(page, 'main'), 'li + li').value).toBe('<li>Ink');
    expect(html('<table><tr><td>1</td></tr></table>', 'tbody').value).toBe('<tr><td>1</td></tr>');
  });

  test('have their child elements as items', () => {
    html(page, '#list').each().toSeeText(/\w/);
    expect(failure(() => html(page, '#list').each().toContain('Tea'))).toContain('li:nth-child(2)');
  });

  test('a section runs to the next heading of its rank, or the end of its container', () => {
    html(page, { heading: 'Prices' })
      .toSeeText(/^Prices Tea & jam Ink Sale Half off Still prices$/)
      .toHaveElementCount('p', 1)
      .toHaveHtmlScope({ heading: /Sale/ }, (sale) =>
        sale.toSeeText(/^Sale Half off Still prices$/),
      );
    html(page, { heading: 'Terms' }).toSeeText(/^Terms No refunds$/);
    html(html('<div><h2>A</h2>a</div>b', 'div'), { heading: 'A' }).toSeeText(/^A a$/);
    expect(html('<h2>A</h2> a <h2>B</h2>', { heading: 'A' }).value).toBe('<h2>A</h2> a ');
  });

  test('wait for a body and for a callback', async () => {
    await html(slowResponse(page), '#list').toHaveElementCount('li', 2);
    await failure(() => expect(page).toHaveHtmlScope('ul', async (list) => list.toSeeText('Bye')));
  });

  test.each([
    ['li', () => true],
    ['#lst', () => true],
    ['#list', () => false],
    ['#list', (list) => list.toSeeText('Bye')],
    [{ heading: 'Prizes' }, () => true],
    [{ heading: /e/ }, () => true],
    [{ heading: 'Terms' }, (terms) => terms.toContainElement('ul')],
  ])('fail for %j', (...args) => {
    expect(failure(() => expect(page).toHaveHtmlScope(...args))).toMatchSnapshot();
  });

  test('html() fails unless one element matches', () => {
    expect(failure(() => html(page, 'li'))).toContain('exactly one element matching li');
  });

  test('refuse', () => {
    expect(usageError(() => expect(page).not.toHaveHtmlScope('ul', () => true))).toMatchSnapshot();
    expect(usageError(() => html(page, undefined))).toMatchSnapshot();
    expect(usageError(() => html(page, { headng: 'A' }))).toMatchSnapshot();
    expect(usageError(() => html(Promise.resolve(page)))).toMatchSnapshot();
  });
});

describe('DOM nodes', () => {
  const { document } = new JSDOM(
    '<!doctype html><style>p { top: 0 }</style><main><p id="a">1<!-- c --></p><input type="checkbox"><svg></svg><template><b></b></template></main><aside></aside>',
  ).window;
  const [main, paragraph, aside, svg] = ['main', 'p', 'aside', 'svg'].map((name) =>
    document.querySelector(name),
  );

  test('are subjects, with their ancestors and their live state', () => {
    expect(main).toContainElement('body p', '<p id="a">1</p>');
    expect(main).toContainElement('template', '<template><b></b></template>');
    expect(main).not.toContainElement('main, aside, :checked');
    expect(main).toHaveElementStyle('p', { top: 0 });
    expect(main).toBeValidHtml();
    expect(main).toBeValidCss();
    expect(paragraph).toSeeHtml(/^<p id="a">1<!-- c --><\/p>$/);
    expect(document).toHaveDoctype();
    document.querySelector('input').checked = true;
    expect(main).toContainElement(':checked');
    expect(failure(() => expect(main).toHaveElementCount('p', 2))).toMatchSnapshot();
  });

  test('keep a nesting that no parser would make', () => {
    const outer = document.createElement('p');
    outer.append(document.createElement('div'));
    expect(outer).toContainElement('p > div');
    expect(outer).not.toBeValidHtml();
  });

  test('as the argument, are answered as by jest-dom', () => {
    expect(main).toContainElement(paragraph);
    expect(main).toContainElement(svg);
    expect(main).toContainElement(main);
    expect(main).not.toContainElement(aside);
    expect(main).not.toContainElement(null);
    expect(failure(() => expect(aside).toContainElement(paragraph))).toMatchSnapshot();
    expect(failure(() => expect(main).not.toContainElement(paragraph))).toMatchSnapshot();
  });

  test('as the argument, are refused as by jest-dom', () => {
    const pairs = [
      [null, main],
      [document, main],
      ['<p>', null],
      [main, undefined],
      [main, {}],
      [main, paragraph.firstChild],
    ];
    for (const [subject, element] of pairs) {
      expect(misuse(subject, 'toContainElement', element)).toContain(
        'must be an HTMLElement or an SVGElement',
      );
    }
    misuse(main, 'toContainElement', paragraph, '<p></p>');
    misuse(paragraph.firstChild, 'toSeeText', '1');
  });
});

describe('bodies', () => {
  const clean = '<!doctype html>\n<p class="a">\n± 5 °C</p>\n<pre>a\nb</pre>';
  const shiftJis = Buffer.from(clean.replace('±', '\x81\x7d').replace('°', '\x81\x8b'), 'latin1');

  test.each([
    ['a BOM in a string', `\ufeff${clean}`],
    ['UTF-16', Buffer.from(`\ufeff${clean}`, 'utf16le')],
    ['windows-1252', Buffer.from(clean, 'latin1')],
    [
      'Shift_JIS by header',
      plainResponse(200, { 'content-type': 'text/html; charset=shift_jis' }, shiftJis),
    ],
    ['Shift_JIS by tag', Buffer.concat([shiftJis, Buffer.from('<meta charset="shift_jis">')])],
    ['CRLF', clean.replaceAll('\n', '\r\n')],
    ['upper-case tags', clean.replace(/<[^>"]+/g, (tag) => tag.toUpperCase())],
  ])('%s changes no result', (_, subject) => {
    html(subject)
      .toHaveDoctype()
      .toBeValidHtml()
      .toContainElement('p.a', '<p class="a">± 5 °C</p>')
      .toContainElement('pre', '<pre>a\nb</pre>')
      .toSeeText('± 5 °C a b')
      .toSeeHtml('<p class="a">\n±');
  });

  test('a fetch body is awaited, and stays readable', async () => {
    const response = new Response(page);
    await expect(response).toContainElement('h1', '<h1>Shop</h1>');
    expect(await response.text()).toBe(page);
  });

  test.each([
    [
      'a JSON response',
      plainResponse(404, { 'content-type': 'application/json' }, '{"error":"<p>"}'),
    ],
    ['parsed data', plainResponse(200, {}, { a: 1 })],
    ['JSON text', '{"a": 1}'],
    ['an image', Buffer.from('89504e470d0a1a0a0000000d4948445200000001', 'hex')],
    ['an object', { html: '<p>' }],
  ])('%s is refused', (_, subject) => {
    expect(misuse(subject, 'toContainElement', 'p')).toMatchSnapshot();
  });

  test('text that only starts like JSON is markup', () => {
    expect('[1] <p>').toContainElement('p');
  });
});

describe('hard inputs', () => {
  const nested = (depth, text = 'a') => `${'<div>'.repeat(depth)}${text}${'</div>'.repeat(depth)}`;

  test.each([1000, 1500])('everything works at a limit of %i levels', (maxDepth) => {
    configureForTest({ maxDepth });
    const markup = nested(maxDepth);
    html(markup).toSeeText('a').toBeValidHtml().toMatchHtml(markup).not.toHaveComment();
    html(markup)
      .toContainHtmlFragment('<div>a</div>')
      .toHaveElementCount('div:has(div) div', maxDepth - 1);
    html(markup).not.toHaveElementStyle(':scope > div', { color: 'red' });
    expect(failure(() => expect(markup).toMatchHtml(nested(maxDepth, 'b')))).toContain(
      'should be "b"',
    );
  });

  test('deeper is refused by name', () => {
    expect(misuse(nested(200_000), 'toSeeText', 'a')).toMatchSnapshot();
    configureForTest({ maxDepth: 1e6 });
    expect(misuse(nested(200_000), 'toSeeText', 'a')).toContain('1,500 levels');
  });

  test('100,000 siblings', () => {
    const markup = '<i></i>'.repeat(100_000);
    expect(markup).toHaveElementCount('i ~ i:nth-last-child(even):has(~ i)', 49_999);
  });

  test('a 10 MB line', () => {
    const markup = `<p>a${' '.repeat(5e6)}${'b'.repeat(5e6)}</p>`;
    expect(markup).toSeeText('a bb');
    expect(failure(() => expect(markup).toContainElement('p', '<p>a</p>')).length).toBeLessThan(
      1000,
    );
  });

  test('cells that span without end', () => {
    const table = `<table><tr>${'<td colspan="1000" rowspan="0">'.repeat(9)}${'<tr>'.repeat(6000)}`;
    expect(misuse(table, 'toHaveTable', { rowCount: 1 })).toContain('5,000,000 places');
  });
});
