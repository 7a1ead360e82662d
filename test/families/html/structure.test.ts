import { html } from 'expect-assertive';
import { describe, expect, test } from 'vitest';
import { failure, misuse } from '../../support/messages.js';

const page = `<!doctype html>
<main>
  <ul id="nav"><li class="a b"><a href="/">Home</a></li><li><a href="/x">X</a></li><li>None</li></ul>
  <dl><dt>Tea</dt><dd>2</dd><dt>Jam</dt><dd>2</dd></dl>
  <table><tr><td>7</td></tr></table>
  <svg><path d="1"/><path d="2"/></svg><template><i>x</i></template>
</main>`;

function check(subject, matcher, args, passes) {
  (passes ? expect(subject) : expect(subject).not)[matcher](...args);
  failure(() => (passes ? expect(subject).not : expect(subject))[matcher](...args));
}

describe('toContainHtmlFragment', () => {
  test.each([
    ['<dt>Jam</dt>\n<dd>2</dd>', {}, true],
    ['<dt>Tea</dt><dt>Jam</dt>', {}, false],
    ['<dt>Tea</dt><dt>Jam</dt>', { partial: true }, true],
    ['<dd>2</dd>', { count: 2 }, true],
    ['<dd>2</dd>', { count: 1 }, false],
    ['<a>Home</a>', {}, false],
    ['<li><a></a></li>', { partial: true, count: 2 }, true],
    ['<td>7</td>', {}, true],
    ['<path d="1"/><path d="2"/>', {}, true],
    ['<i>x</i>', {}, false],
  ])('%j with %j is %s', (fragment, options, passes) => {
    check(page, 'toContainHtmlFragment', [fragment, options], passes);
  });

  test('finds a run that starts inside a failed one', () => {
    expect('<i></i><i></i><i></i><b></b>').toContainHtmlFragment('<i></i><i></i><b></b>');
    expect('<svg><image href="a"/></svg>').toContainHtmlFragment('<image href="a"></image>');
    expect(page).not.toContainHtmlFragment('<script>"</div>"</script>');
    expect('<p>Total: <b>5</b> euros</p>').toContainHtmlFragment('Total: <b>5</b>');
  });

  test('fails', () => {
    const closest = () => expect(page).toContainHtmlFragment('<dt>Jam</dt><dd>3</dd>');
    expect(failure(closest)).toMatchSnapshot();
    expect(failure(() => expect(page).toContainHtmlFragment('<video></video>'))).toMatchSnapshot();
    expect(failure(() => expect(page).not.toContainHtmlFragment('<dd>2</dd>'))).toMatchSnapshot();
  });

  test.each(['', '<!-- a -->', 'Tea'])('refuses %j', (fragment) => {
    expect(misuse(page, 'toContainHtmlFragment', fragment)).toMatchSnapshot();
  });
});

describe('toMatchHtml', () => {
  test.each([
    [
      '<!doctype html><title>T</title><p>a',
      '<html><head><title>T</title></head><body><p>a</p>',
      {},
      true,
    ],
    ['<!doctype html><p>a', '<p>a</p>', {}, true],
    ['<p>a', '<body><p>a</p></body>', {}, true],
    ['<p>a', '<!doctype html><p>a', {}, false],
    ['<html lang="en"><p>a', '<p>a', {}, false],
    ['<p id="a">a</p>', '<p id="b">a</p>', { attributes: false }, true],
    ['<p>a <b>b</b></p>', '<p><b>c</b></p>', { text: false }, true],
    ['<p>a <b>b</b></p>', '<p>a <i>b</i></p>', { text: false }, false],
    ['<p><!-- a --></p>', '<p><!--a--></p>', { comments: true }, true],
    ['<p><!-- a --></p>', '<p><!-- b --></p>', { comments: true }, false],
    ['<h1>a</h1><p id="b">b</p>', '<p>b</p>', { partial: true }, true],
    ['<p>é</p>', Buffer.from('<p>é</p>', 'latin1'), {}, true],
    ['', '<p>a</p>', {}, false],
  ])('%j against %j with %j is %s', (markup, reference, options, passes) => {
    check(markup, 'toMatchHtml', [reference, options], passes);
  });

  test('a scope is compared with its own tags', () => {
    html(page, 'td').toMatchHtml('<td>7</td>').not.toMatchHtml('7');
  });

  test('names each difference', () => {
    const received = `<html><main>
      <p>Same</p>
      <p class="b" hidden>Go<b>on</b></p>
      <ul><li>Tea</li><li>Ink</li><li>Jam</li></ul>
      <h2>End</h2></main>`;
    const reference = `<!doctype html><main>
      <p>Same</p><p class="a" id="x">Go <b>in</b></p><ul><li>Tea</li><li>Jam</li></ul>
      <h3>End</h3></main><footer><p>Bye</p></footer>`;
    expect(failure(() => expect(received).toMatchHtml(reference))).toMatchSnapshot();
    expect(failure(() => expect('<p>a</p>').not.toMatchHtml('<p>a</p>'))).toMatchSnapshot();
  });

  test('refuses a reference that checks nothing', () => {
    misuse(page, 'toMatchHtml', ' ');
    misuse(page, 'toMatchHtml', 'a', { text: false, partial: true });
    misuse(page, 'toMatchHtml', '<!doctype html>', { partial: true });
    expect(misuse(page, 'toMatchHtml', '<!-- a -->')).toMatchSnapshot();
  });
});

describe('toHaveTable', () => {
  const users = `<div id="users"><table>
    <thead><tr><th>Name</th><th>Age</th></tr></thead>
    <tbody><tr><th>Ada</th><td> 36 </td></tr><tr hidden><td>-</td></tr><tr><th><b>Bo</b></th><td>7</td></tr></tbody>
    <tfoot><tr><td>Sum</td><td>43</td></tr></tfoot>
  </table></div>`;

  test.each([
    [
      {
        header: ['Name', /Age/],
        rows: [
          ['Ada', 36],
          ['Bo', expect.any(String)],
        ],
        rowCount: 2,
      },
      true,
    ],
    [{ rows: [{ Name: 'Ada' }, { Age: '7' }], footer: [{ Age: 43 }] }, true],
    [{ rows: [{ Name: 'Bo' }, { Name: 'Ada' }] }, false],
    [{ rows: [['Ada'], ['Bo']] }, false],
    [{ rows: [['Ada', 36]] }, false],
    [{ rows: [] }, false],
    [{ header: ['Name'] }, false],
    [{ footer: [['Sum', 44]] }, false],
    [{ rowCount: { min: 3 } }, false],
  ])('%j is %s', (spec, passes) => {
    check(users, 'toHaveTable', [spec], passes);
    check(users, 'toHaveTable', ['#users', spec], passes);
  });

  test('a cell stands in every place that it spans', () => {
    expect(`<table>
      <tr><th rowspan="2">Day<th colspan="2">Tide<tr><th>Low<th>High
      <tr><td rowspan="0">Mon<td colspan="2">none<tr><td>3<td rowspan="9">9
    </table>`).toHaveTable({
      header: ['Day', 'Low', 'High'],
      rows: [
        ['Mon', 'none', 'none'],
        ['Mon', '3', '9'],
      ],
    });
  });

  test('a nested table adds no rows', () => {
    const nested = '<table><tr><td>a<td><table id="in"><tr><td>b<tr><td>c</table></table>';
    expect(nested).toHaveTable({ rows: [['a', 'b c']] });
    expect(nested).not.toHaveTable({ rowCount: 2 });
    expect(nested).toHaveTable('#in', { rows: [['b'], ['c']] });
  });

  test('reads a scope, an empty corner, and rows without a table', () => {
    html(users, 'table').toHaveTable({ rowCount: 2 });
    expect('<table><tr><td><th>A<tr><th>x<td>1</table>').toHaveTable({ rows: [{ A: 1 }] });
    expect('<tr><td>a</td></tr><tr><td>b</td></tr>').toHaveTable({ rows: [['a'], ['b']] });
  });

  test('fails', () => {
    const twoTables = `<table><tr><td>Other</table>${users}`;
    const rows = [
      ['Ada', 37],
      ['Bo', /\d/],
    ];
    expect(failure(() => expect(twoTables).toHaveTable({ rows }))).toMatchSnapshot();
    expect(failure(() => expect(users).toHaveTable({ rows: [{ Name: 'Bo' }] }))).toMatchSnapshot();
    expect(failure(() => expect(users).toHaveTable({ rowCount: 3 }))).toMatchSnapshot();
    expect(
      failure(() => expect(users).not.toHaveTable({ header: ['Name', 'Age'] })),
    ).toMatchSnapshot();
    expect(failure(() => expect(users).toHaveTable('#user', { rowCount: 2 }))).toMatchSnapshot();
  });

  test.each([
    [{}],
    ['table'],
    [{ header: [] }],
    [{ rows: [{}] }],
    [{ rows: [[null]] }],
    [{ rows: [{ Nme: 'Ada' }] }],
  ])('refuses %j', (...args) => {
    expect(misuse(users, 'toHaveTable', ...args)).toMatchSnapshot();
  });

  test('refuses a heading that names no single column', () => {
    const spec = { rows: [{ A: 1 }] };
    expect(misuse('<table><tr><th>A<th>A<tr><td>1<td>1', 'toHaveTable', spec)).toContain('several');
    expect(misuse('<table><tr><td>1', 'toHaveTable', spec)).toContain('no header');
  });
});

describe('toHaveHtmlStructure', () => {
  test.each([
    ['ul#nav>li*2>a[href]', true],
    ['ul#nav>li*3>a[href]', false],
    ['main>(ul>.b.a>a[href="/"]{Home})+table>tr>td', true],
    ['main>table>tbody>tr', true],
    ['dl>(dt+dd)*2^svg', true],
    ['main>dl+ul', false],
    ['main>li', false],
    ['a[href=""]', false],
    ['li{No}', false],
  ])('%s is %s', (abbreviation, passes) => {
    check(page, 'toHaveHtmlStructure', [abbreviation], passes);
  });

  test.each(['ul#nav>li*4', 'main>ul>li*3>a[href]', 'main>dl+ul', 'ul#menu>li', 'video'])(
    'fails for %s',
    (abbreviation) => {
      expect(failure(() => expect(page).toHaveHtmlStructure(abbreviation))).toMatchSnapshot();
    },
  );

  test('fails under .not', () => {
    expect(failure(() => html(page, 'ul').not.toHaveHtmlStructure('ul>li'))).toMatchSnapshot();
  });

  test.each([
    '',
    'ul li',
    'ul>',
    'li*0',
    'li*',
    'a[href',
    '(ul>li',
    'p.',
    '{a}',
    'p*999999',
    'a["b"]',
    'p>?',
  ])('refuses %j', (abbreviation) => {
    expect(misuse(page, 'toHaveHtmlStructure', abbreviation)).toMatchSnapshot();
  });
});

describe('toHaveDoctype and toHaveComment', () => {
  const commented = '<!-- built\n today --><!DOCTYPE HTML><p>"<!-- TODO: fix -->"</p>';

  test('pass', () => {
    expect(commented).toHaveDoctype();
    expect(commented).toHaveComment();
    expect(commented).toHaveComment('built today');
    expect(commented).not.toHaveComment('built');
    expect('<script>"<!-- a -->"</script>').not.toHaveComment();
    expect('<!doctype htm>').not.toHaveDoctype();
  });

  test('fail', () => {
    expect(failure(() => expect('Warning <!doctype html>').toHaveDoctype())).toMatchSnapshot();
    expect(failure(() => expect(page).not.toHaveDoctype())).toMatchSnapshot();
    expect(failure(() => expect(commented).toHaveComment('built toady'))).toMatchSnapshot();
    expect(failure(() => expect(commented).not.toHaveComment(/TODO/))).toMatchSnapshot();
  });

  test('refuse', () => {
    expect(misuse(html(page, 'main'), 'toHaveDoctype')).toMatchSnapshot();
    expect(misuse(page, 'toHaveComment', undefined)).toMatchSnapshot();
  });
});

describe('toBeValidHtml', () => {
  test.each([
    page,
    '<!doctype html><title>T</title></head><p>a<p>b</body>\n<!-- end --></html>\n',
    '<ul><li>a<li><p>b</ul><dl><dt>a<dd>b</dl><ruby>a<rt>b</ruby>',
    '<table>\n<caption>a<col></colgroup><thead><tr><th>a<tbody>\n<tr><td>b\n</table>',
    '<table><tr><td><select><optgroup><option>a<option><span>b</span></select></tbody></table>',
    '<svg><clipPath><path/></clipPath><foreignObject><p>a</p></foreignObject><title>t</title></svg>',
    '<template><tr><td id="a"></td></tr></template><form><p id="a"><br/></form>',
    '<tr><td>a</td></tr><div>b</div>',
    '<script>"</div>"</script><textarea></b></textarea><noscript><img></noscript>',
  ])('accepts %j', (markup) => {
    expect(markup).toBeValidHtml();
  });

  test.each([
    ['<b><i>a</b></i>', 'Crossed tags: </i>'],
    ['<b><i>a</b>b</i>', 'Crossed tags: </i>'],
    ['<b><p>a</b></p>', 'Crossed tags: </b>'],
    ['<span><div></span></div>', 'Crossed tags: </span>'],
    ['<form><div></form></div>', 'Crossed tags: </form>'],
    ['<p><div></div></p>', '<div> cannot stand in a <p>'],
    ['<h1>a</h2>', 'Stray end tag </h2>'],
    ['<br></br>', '<br> takes none'],
    ['<!doctype html></body></body>', 'Stray end tag </body>'],
    ['<div><span>a</div>', 'Unclosed element: <span>'],
    ['<a><a></a>', 'Unclosed element: <a>'],
    ['<script>', 'Unclosed element: <script>'],
    ['<form><form></form>', 'Misplaced start tag: <form>'],
    ['<table><div>a</div></table>', 'in no cell'],
    ['<!doctype html></body>a', 'text comes after </body>'],
    ['<!doctype html></html><p>', '<p> comes after </body>'],
    ['<html></html>', 'missing-doctype'],
    ['<p a a>', 'duplicate-attribute'],
    ['<p>&copy 2026', 'missing-semicolon'],
  ])('rejects %j', (markup, problem) => {
    expect(failure(() => expect(markup).toBeValidHtml())).toContain(problem);
  });

  test('fails', () => {
    const markup = '<main>\r\n\t<p id="a" class=a"b>1</p>\r\n\t<div id="a"/>\r\n</main>';
    expect(failure(() => expect(markup).toBeValidHtml())).toMatchSnapshot();
    expect(failure(() => expect('<p>').not.toBeValidHtml())).toMatchSnapshot();
    expect(failure(() => expect('</i>'.repeat(500)).toBeValidHtml())).toContain('495 more');
  });

  test('in a scope, only its own problems count', () => {
    const markup = '<div id="a"><p>1</p></div><div id="b"></i></div>';
    html(markup, '#a').toBeValidHtml();
    html(markup, '#b').not.toBeValidHtml();
  });

  test("conformance adds html-validate's rules", () => {
    expect('<ul><li>a</li></ul>').toBeValidHtml({ conformance: true });
    expect('<ul><li>a<li><p>b</ul>').toBeValidHtml({ conformance: true });
    expect('<ul><p>a</p></ul>').toBeValidHtml();
    const assertion = () => expect('<ul><p>a</p></ul>').toBeValidHtml({ conformance: true });
    expect(failure(assertion)).toMatchSnapshot();
  });

  test('refuses an empty page', () => {
    expect(misuse('', 'toBeValidHtml')).toMatchSnapshot();
  });
});

test("a table's header is a list, and no object", () => {
  expect(misuse('<table><tr><th>A', 'toHaveTable', { header: { a: 'A' } })).toContain(
    'must be an array',
  );
});
