import { html } from 'expect-assertive';
import { describe, expect, test } from 'vitest';
import { plainResponse } from '../../support/http.js';
import { failure, misuse } from '../../support/messages.js';

const styled = (css, markup = '<div id="box"><p class="note">a <a href="/">b</a></p></div>') =>
  `<!doctype html><style>${css}</style>${markup}`;

describe('toHaveElementStyle', () => {
  test.each([
    'p { color: blue } p { color: red }',
    '.note { color: red } div p { color: blue }',
    'p { color: red !important } #box p { color: blue }',
    ':where(#box) p { color: blue } p { color: red }',
    'p, #box p { color: red } .note { color: blue }',
    'p { color: red; color: bleu; *color: blue }',
    'p { color: red } p, p:nope { color: blue } p, ::-moz-x { color: blue }',
    'p { color: red } p:hover, p::before { color: blue }',
    'div { color: red } p { color: inherit }',
    'div { color: red } p { color: blue; all: unset }',
    'div { color: red } p { color: var(--none) }',
    'div { color: red } p { color: currentColor }',
    'div, #other { p { color: red } } .note.note { color: blue }',
    'p { & { color: blue } color: red; @media print { color: blue } }',
    'p { div > & { color: red } } p:nope { & { color: blue !important } }',
    ':root { --a: var(--b); --b: red } p { --b: blue; color: var(--a) }',
    'p { --a: var(--b, blue); --b: var(--a, blue); color: var(--a, var(--c, red)) }',
    '@property --a { syntax: "*"; inherits: false; initial-value: red } div { --a: blue } p { color: var(--a) }',
    '@layer b, a; @layer a { p { color: red } } @layer b { #box p { color: blue } }',
    '@media print { @layer a; } @layer b { p { color: blue } } @layer a { p { color: red } }',
    'p { color: red } @layer { #box p { color: blue } }',
    '@layer a { p { color: red !important } } p { color: blue !important }',
    '@layer a { p { color: red } @layer b { #box p { color: blue } } }',
    '@media only screen { p { color: red } } @media (min-width: 1px), print { p { color: blue } }',
    '@media not print { p { color: red } } @keyframes p { to { color: blue } }',
    '@supports (display: grid) and (not (display: nope)) { p { color: red } }',
    'p { color: red } @supports (a: b) or selector(:nope) { p { color: blue } }',
    '#box p { color: red } p:invalid { color: blue }',
    '<!-- P { COLOR: RED } -->',
    'p { color: red } </style><style media="print">p { color: blue }</style><style type="text/less">p { color: blue }',
  ])('%s makes it red', (css) => {
    expect(styled(css)).toHaveElementStyle('p', { color: 'red' });
    expect(styled(css)).not.toHaveElementStyle('p', { color: 'blue' });
  });

  test('a style attribute loses only to !important', () => {
    const markup = '<p style="color: red; top: 1px; left: 1px !important">';
    const page = styled('p { color: blue; top: 0 !important; left: 0 !important }', markup);
    expect(page).toHaveElementStyle('p', { color: 'red', top: 0, left: '1px' });
  });

  test.each([
    ['color: #F00', { color: 'hsl(0 100% 50%)' }, true],
    ['color: #00000080', { color: 'rgba(0, 0, 0, .5)' }, true],
    ['color: #f00', { color: '#f008' }, false],
    ['color: color(display-p3 1 0 0)', { color: 'red' }, false],
    ['color: rgb(from red r g b)', 'color: red', true],
    ['margin: 0 1.50em', { marginTop: '0px', 'margin-left': '1.5EM' }, true],
    ['margin: 1px; margin-left: 2px', { margin: '1px 1px 1px 2px' }, true],
    ['margin: 1px; margin-left: 2px', { margin: '1px' }, false],
    ['margin-top: 0', { margin: 0 }, false],
    ['margin: 0; margin-inline: auto 1px', { margin: '0 1px 0 auto' }, true],
    ['--gap: 1px 2px; padding: var(--gap)', { paddingRight: '2px', padding: /^1px 2px$/ }, true],
    ['--n: 1; width: var(--n)px', { width: '1px' }, false],
    ['--c: red; color: var(--c)', { color: 'var(--c)', '--c': '#f00' }, true],
    ['color: red', { color: 'var(--c)' }, false],
    ['border: solid red 1px', { border: '1px solid #f00', borderLeftStyle: 'solid' }, true],
    ['border: 1px solid red', { borderColor: /^red$/, borderTopWidth: /px/ }, true],
    ['border-color: red; border: 1px solid', { borderColor: 'red' }, false],
    ['color: red; border: 1px solid', { borderColor: 'red' }, true],
    ['border-radius: 1px 2px / 3px', { borderBottomLeftRadius: '2px 3px' }, true],
    ['background-color: red; background: url(a.png)', { backgroundColor: 'red' }, false],
    ['background: url(a.png)', { backgroundColor: true }, false],
    [
      'background: url(a.png) no-repeat red',
      { backgroundImage: 'url("a.png")', backgroundColor: 'red' },
      true,
    ],
    ['background: url(a.png)', { backgroundImage: 'url(A.png)' }, false],
    ['background-color: red', { background: 'red' }, true],
    [
      'font: bold 1em/2 "Open Sans", serif',
      { fontWeight: 700, lineHeight: 2, fontFamily: 'Open Sans,serif' },
      true,
    ],
    ['font-style: italic; font: 1em serif', { fontStyle: 'italic' }, false],
    ['flex: 2', { flexGrow: 2, flexShrink: 1, flex: '2 1 0%' }, true],
    ['gap: 1px 2px; list-style: inside none', { rowGap: '1px', listStyleType: 'none' }, true],
    ['transition: top 1s', { transition: 'top  1.0s' }, true],
    ['animation-name: Red', { animationName: 'red' }, false],
    ['display: initial', { display: 'inline' }, true],
    ['width: 1em', { width: '16px' }, false],
    ['width: 1em', { width: true, height: true }, false],
    ['top: 0', { top: '0 !important' }, false],
  ])('%s has %j: %s', (declarations, expected, passes) => {
    const page = styled(`p { ${declarations} }`);
    (passes ? expect(page) : expect(page).not).toHaveElementStyle('p', expected);
    failure(() => (passes ? expect(page).not : expect(page)).toHaveElementStyle('p', expected));
  });

  test.each([
    ['div { color: red }', 'p', { color: 'red' }, {}, false],
    ['div { color: red }', 'p', { color: 'red' }, { inherited: true }, true],
    ['div { color: red }', 'a', { color: 'red' }, { inherited: true }, false],
    ['div { margin: 1px }', 'p', { margin: '1px' }, { inherited: true }, false],
    ['div:hover p { top: 0 }', 'p', { top: 0 }, { pseudo: 'hover' }, true],
    ['p:focus-within a { top: 0 }', 'a', { top: 0 }, { pseudo: ':focus' }, true],
    ['a:link { top: 0 }', 'a', { top: 0 }, { pseudo: ':visited' }, false],
    [
      "p { --a: 'x' } p:before { content: var(--a) }",
      'p',
      { content: '"x"' },
      { pseudo: '::before' },
      true,
    ],
    ['p { top: 0 }', 'p', { top: 0 }, { pseudo: '::before' }, false],
    ['p { top: 0 !important }', 'p', { top: 0 }, { important: true }, true],
    ['p { top: 0 !important }', 'p', { top: 0 }, { important: false }, false],
    ['p { margin: 1px; margin-top: 2px }', 'p', { margin: '2px 1px' }, { anyOrder: true }, false],
    ['p { margin: 1px 2px }', 'p', { margin: '2px 1px' }, { anyOrder: true }, true],
    [
      '@media screen and (min-width:9px) { p { top: 0 } }',
      'p',
      { top: 0 },
      { media: '(min-width: 9px)' },
      true,
    ],
    ['@media screen { p { top: 0 } }', 'p', { top: 0 }, { media: ['print'] }, false],
  ])('%s at %s has %j with %j: %s', (css, selector, expected, options, passes) => {
    const assertion = passes ? expect(styled(css)) : expect(styled(css)).not;
    assertion.toHaveElementStyle(selector, expected, options);
  });

  test('a fragment is styled as if it stood in a body', () => {
    const fragment = '<style>:root { --c: red } body p { color: var(--c) }</style><p>a</p>';
    expect(fragment).toHaveElementStyle('p', { color: 'red' });
    html(fragment, 'p').toHaveElementStyle(':scope', { color: 'red' });
  });

  const page = `<!doctype html><link rel="stylesheet" href="/app.css">
<style>
  ul { --brand: navy; font-size: 2em }
  li.done { color: var(--brand); margin: 0; margin-top: 1px }
  @media (min-width: 40rem) { li { color: red } }
</style>
<ul><li class="done">a</li><li>b</li></ul>`;

  test.each([
    ['li', { color: 'red' }],
    ['.done', { margin: 0, fontSize: '2em' }],
    ['.don', { color: 'red' }],
  ])('fails for %s and %j', (...args) => {
    expect(failure(() => expect(page).toHaveElementStyle(...args))).toMatchSnapshot();
  });

  test('.not means no match has it, and needs a match', () => {
    failure(() => expect(page).toHaveElementStyle('li', { color: 'navy' }));
    expect(
      failure(() => expect(page).not.toHaveElementStyle('li', { color: 'navy' })),
    ).toMatchSnapshot();
    expect(failure(() => expect(page).not.toHaveElementStyle('ol', { top: 0 }))).toMatchSnapshot();
  });

  test.each([
    ['', {}],
    ['', { colour: 'red' }],
    ['', { color: 'redd' }],
    ['', { color: false }],
    ['', 'red'],
    ['', { top: 0 }, { pseudo: ':hoover' }],
    ['p { top: 0', { top: 0 }],
    ['p:invalid { top: 0 }', { top: 0 }],
    [':is(p, :nope) { top: 0 }', { top: 0 }],
    ['@scope (div) { p { top: 0 } }', { top: 0 }],
    ['@scope (div) { :scope > p { top: 0 } }', { top: 0 }],
    ['p { margin: 0; margin-top: 1px }', { margin: /0/ }],
    ['p { top: revert-layer }', { top: 0 }],
    ['p { transition: top 1s }', { transitionDuration: '1s' }],
    ['p { transition: top 1s; transition-delay: 1s }', { transition: 'top 1s' }],
  ])('with %j refuses %j', (css, ...args) => {
    expect(misuse(styled(css), 'toHaveElementStyle', 'p', ...args)).toMatchSnapshot();
  });

  test('refuses what would take without end', () => {
    const doubling = Array.from(
      { length: 40 },
      (_, n) => `--a${n}: var(--a${n + 1}) var(--a${n + 1})`,
    );
    const variables = styled(
      `p { ${doubling.join(';')}; --a40: ${'x'.repeat(9999)}; top: var(--a0) }`,
    );
    expect(misuse(variables, 'toHaveElementStyle', 'p', { top: 0 })).toContain('too many times');
    const fallbacks = `<p style="top: ${'var(--a,'.repeat(20_000)}">`;
    expect(misuse(fallbacks, 'toHaveElementStyle', 'p', { top: 0 })).toContain('100 levels');
    const many = '<p>'.repeat(1001);
    expect(misuse(many, 'toHaveElementStyle', 'p', 'top: 0', { pseudo: 'hover' })).toContain(
      '1,000',
    );
    const nesting = styled(`${'& & {'.repeat(40)}${'}'.repeat(40)}`);
    expect(misuse(nesting, 'toHaveElementStyle', 'p', { top: 0 })).toContain('nested too deeply');
  });
});

describe('toHaveCssRule', () => {
  const css = `/* for <p> */ :root { --brand: navy }
h1, NAV>a[rel='me'] { color: var(--brand); margin: 0 }
h1 { margin-top: 1px }
.card { &:hover { top: 0 } .title { top: var(--unknown) } }
@media print { h1 { color: black } }
p:nope, b { top: 0 }`;

  test('passes', () => {
    expect(css).toHaveCssRule('nav > a[rel=me], h1', { color: '#000080', marginLeft: 0 });
    expect(css).toHaveCssRule('h1', 'margin: 1px 0 0');
    expect(css).toHaveCssRule('h1', { color: 'black' });
    expect(css).toHaveCssRule('.card:hover');
    expect(css).toHaveCssRule('.card .title', { top: 'var(--unknown)' });
    expect(css).not.toHaveCssRule('h1', { margin: 0 });
    expect(css).not.toHaveCssRule('a, b, .title');
    expect(styled(css)).toHaveCssRule('.card');
    expect(plainResponse(200, { 'content-type': 'text/css' }, css)).toHaveCssRule('.card');
  });

  test('fails', () => {
    expect(failure(() => expect(css).toHaveCssRule('h1', { color: 'red' }))).toMatchSnapshot();
    expect(failure(() => expect(css).toHaveCssRule('h1, .cart'))).toMatchSnapshot();
    expect(failure(() => expect(css).toHaveCssRule('footer'))).toMatchSnapshot();
    expect(failure(() => expect(css).not.toHaveCssRule('footer, h1'))).toMatchSnapshot();
  });

  test('refuses', () => {
    expect(misuse(css, 'toHaveCssRule', 'h1 >')).toContain('not valid');
    expect(misuse(css, 'toHaveCssRule', 'h1', undefined)).toContain('The declarations');
    expect(misuse('{"a": 1}', 'toHaveCssRule', 'h1')).toContain('JSON, not CSS');
  });
});

describe('toBeValidCss', () => {
  test('passes', () => {
    expect(`@import url(a.css); @layer base;
      @font-face { font-family: A; src: url(a.woff2); unicode-range: U+0-7F }
      @keyframes spin { from { rotate: 0deg } 50.5% { rotate: 1turn } }
      a::-moz-focus-inner, .a:is(b, c)::after { -webkit-appearance: none; display: -webkit-box; --x: {} }
      .card { color: color-mix(in srgb, red, blue); > p, &.on, b& { width: calc(1px + 2%);; } @media print { top: 0 } }
    `).toBeValidCss();
    expect('<p style="top: var(--a); background: url(data:image/png;base64,AA)">').toBeValidCss();
  });

  test.each([
    'p { top: 0',
    'p { top: 0\n left: 0 }',
    'p { top: 1 }',
    'p { top: }',
    'p { top: 0 }; a { top: 0 }',
    'p:hoover { top: 0 }',
    'p::befor { top: 0 }',
    '{ top: 0 }',
    '// note\np { top: 0 }',
    'top: 0',
    '@medai print {}',
    '@keyframes a { start { top: 0 } }',
    '<p style="top 0">',
  ])('rejects %j', (css) => {
    expect(css).not.toBeValidCss();
  });

  test('fails', () => {
    const page =
      '<style>p { colour: red }\n  a { top: 12 }</style>\n<p id="a" style="color: bleu">';
    expect(failure(() => expect(page).toBeValidCss())).toMatchSnapshot();
    expect(failure(() => expect('p { top: 0 }').not.toBeValidCss())).toMatchSnapshot();
  });

  test('needs some CSS', () => {
    expect(misuse('<p>a</p>', 'toBeValidCss')).toMatchSnapshot();
  });
});
