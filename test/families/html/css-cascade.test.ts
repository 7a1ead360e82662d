import { describe, expect, test } from 'vitest';
import { failure, misuse, usageError } from '../../support/messages.js';

const styled = (css, markup = '<div><p class="note">a</p></div>') =>
  `<!doctype html><style>${css}</style>${markup}`;

/** Pins the answer with and without `.not`, so that a refusal does not count as either. */
function answers(page, expected, options, passes) {
  const ask = (assertion) => assertion.toHaveElementStyle('p', expected, options);
  ask(passes ? expect(page) : expect(page).not);
  failure(() => ask(passes ? expect(page).not : expect(page)));
}

describe('selectors', () => {
  test.each([
    ':root, :host { --c: red } p { color: var(--c) }',
    'p { color: red } :host p, :host(.a) p, :host-context(div) p { color: blue }',
    'p:not(:host) { color: red }',
    'p { color: red } .sent p:invalid, .sent :valid ~ p, div:has(.none:invalid) p { color: blue }',
    'p:is(.note, :invalid) { color: red }',
    'p { color: red } p:not(.note, :invalid) { color: blue }',
    'p { color: red } p:invalid { color: #f00 }',
    'p, a:target-current, ::-webkit-scrollbar-button:horizontal { color: red }',
    'p { color: red } p:-webkit-autofill { color: blue }',
    'p:where(.note, :-moz-ui-invalid) { color: red }',
    'p { color: red } :is(a, :nope) b { color: blue }',
    'p { color: red } @scope (.card) { p { color: blue } :scope { color: blue } color: blue }',
    'p { color: red !important } @scope (div) { p { color: blue } }',
  ])('%s makes it red', (css) => {
    answers(styled(css), { color: 'red' }, {}, true);
    answers(styled(css), { color: 'blue' }, {}, false);
  });

  test.each([
    ['p:not(:invalid) { color: blue }', ':invalid is not supported'],
    ['div:has(:valid) p { color: blue }', ':valid is not supported'],
    ['div:invalid { --c: blue } p { color: var(--c, red) }', ':invalid is not supported'],
    ['@scope (p) { color: blue }', '@scope is not supported'],
    ['@scope { p { color: blue } }', '@scope is not supported'],
    ['body { @scope (div) { :scope > p { color: blue } } }', '@scope is not supported'],
  ])('%s could decide', (css, cause) => {
    const page = styled(`p { color: red } ${css}`);
    expect(misuse(page, 'toHaveElementStyle', 'p', { color: 'red' })).toContain(cause);
    answers(page, { color: 'green' }, {}, false);
  });

  test('a rule stays for toHaveCssRule beside a selector that cannot be asked for', () => {
    expect('a, :is(b, :-moz-focusring), i:target-current { top: 0 }').toHaveCssRule('a');
  });
});

describe('values', () => {
  test.each([
    ['width: calc(1 / 2 * 100%)', { width: '50%' }, true],
    ['width: calc(1 / 3 * 100%)', { width: '33.3333%' }, true],
    ['width: calc(1 / 3 * 100%)', { width: '33%' }, false],
    ['--step: .25rem; padding: calc(var(--step) * 4)', { padding: '1rem' }, true],
    ['padding: calc(.25rem * 4)', { padding: /^1rem$/, paddingTop: /^calc/ }, true],
    ['padding: calc(.25rem * 4)', { padding: expect.not.stringContaining('1rem') }, false],
    ['width: 1rem', { width: 'max(.5rem, 1rem)' }, true],
    ['width: calc(2 * (1rem + 1px) - 1rem)', { width: 'calc(2px + 1rem)' }, true],
    ['width: calc(100% - 1rem)', { width: 'calc(1rem - 100%)' }, false],
    ['width: calc(1rem + 0px)', { width: '1rem' }, true],
    ['width: min(1rem, 2px)', { width: '2px' }, false],
    ['padding: calc(1px - 2px); margin: calc(1px - 2px)', { padding: 0, margin: '-1px' }, true],
    ['width: 1px; width: calc(100%-2px); width: calc(1px + 2); width: calc(2)', 'width: 1px', true],
    ['width: 1in; transition-delay: 150ms', { width: '96px', transitionDelay: '.15s' }, true],
    ['opacity: 50%', { opacity: 0.5 }, true],
    ['color: oklch(70.7% .165 254.624)', { color: 'oklch(0.707 0.165 254.624)' }, true],
    ['color: oklch(70.7% .165 254.624)', { color: 'oklch(0.707 0.2 254.624)' }, false],
    ['color: color-mix(in oklab, #000 50%, transparent)', { color: '#00000080' }, true],
    ['color: color-mix(in srgb, currentcolor 50%, #0000)', { color: '#00800080' }, true],
    ['color: light-dark(red, blue)', { color: 'red' }, true],
    ['color-scheme: dark; color: light-dark(red, blue)', { color: 'blue' }, true],
    ['box-shadow: inset 0 1px red', { boxShadow: 'rgb(255, 0, 0) 0px 1px 0px 0px inset' }, true],
    ['box-shadow: 0 1px red', { boxShadow: '1px 0 red' }, false],
    ['appearance: none; appearance: base-select', { appearance: 'base-select' }, true],
    ['appearance: none; appearance: base-select', { appearance: 'none' }, false],
    ['text-align: left; text-align: -webkit-match-parent', { textAlign: 'center' }, true],
    ['-webkit-user-select: none', { userSelect: 'none' }, true],
    ['user-select: none', { '-webkit-user-select': 'none' }, false],
    ['white-space: nowrap', { textWrapMode: 'nowrap', whiteSpace: /^nowrap$/ }, true],
    ['white-space: pre; text-wrap: wrap', { whiteSpace: 'pre-wrap' }, true],
    ['font-variant: tabular-nums slashed-zero', { fontVariantNumeric: /^tabular-nums s/ }, true],
    ['place-items: safe center end', { alignItems: 'safe center', justifyItems: 'end' }, true],
    ['grid-column: span 2', { gridColumnStart: 'span 2', gridColumnEnd: 'auto' }, true],
    ['grid-area: a / 2', { gridRowEnd: 'a', gridColumnStart: 2, gridColumnEnd: 'auto' }, true],
  ])('%s has %j: %s', (declarations, expected, passes) => {
    const page = styled(`div { color: green; text-align: center } p { ${declarations} }`);
    answers(page, expected, {}, passes);
  });

  test.each([
    ['syntax: "<length>"; inherits: false; initial-value: 1px', 'red', '1px'],
    ['syntax: "<length>"; inherits: false; initial-value: 1px', '2px', '2px'],
    ['syntax: "<length>"; inherits: true; initial-value: 1px', 'red', '3px'],
    ['syntax: "<length>"; inherits: false', 'unset', '3px'],
  ])('with @property { %s }, %s gives %s', (descriptors, value, top) => {
    const css = `@property --a { ${descriptors} } div { --a: 3px } p { --a: ${value}; top: var(--a) }`;
    answers(styled(css), { top }, {}, true);
  });

  test.each([
    ['dir="rtl"', { marginRight: '1px', borderTopRightRadius: '2px', width: '3px' }],
    ['dir="rtl" style="direction: ltr"', { marginLeft: '1px', borderTopLeftRadius: '2px' }],
    [
      'style="writing-mode: vertical-rl"',
      { marginTop: '1px', borderTopRightRadius: '2px', height: '3px' },
    ],
  ])('logical properties follow %s', (attributes, expected) => {
    const css = 'p { margin-inline-start: 1px; border-start-start-radius: 2px; inline-size: 3px }';
    const page = styled(css, `<div ${attributes}><p>a</p></div>`);
    answers(page, { ...expected, marginInlineStart: '1px' }, {}, true);
    answers(page, { marginInlineEnd: '1px' }, {}, false);
  });

  test('a logical property in a style attribute follows the direction beside it', () => {
    const page = '<p style="margin-inline-start: 1px; direction: rtl; top: 0">';
    answers(page, { marginRight: '1px', top: 0 }, {}, true);
  });

  test('match-parent turns the start of the line into a side', () => {
    const page = styled('p { text-align: match-parent }', '<div dir="rtl"><p dir="ltr"></p></div>');
    answers(page, { textAlign: 'right' }, {}, true);
  });

  test('a value that cannot be judged is refused only where it decides', () => {
    const page = styled('p { width: 1px; width: golden-ratio(2px); top: 0; top: clac(1px) }');
    expect(misuse(page, 'toHaveElementStyle', 'p', { width: '1px' })).toMatchSnapshot();
    expect(misuse(page, 'toHaveCssRule', 'p', { width: '1px' })).toContain('golden-ratio');
    answers(page, { width: true, top: 0 }, {}, true);
    answers(page, { width: '5px' }, {}, false);

    const inline = '<p style="cursor: auto; cursor: -webkit-lasso">';
    expect(misuse(inline, 'toHaveElementStyle', 'p', 'cursor: auto')).toContain('style attribute');
  });

  test('a failure shows what was computed, and what did not count', () => {
    const page = styled(`p { --step: 0.25rem; padding: calc(var(--step) * 4); padding: 2 rem }
      @supports (-moz-appearance: none) { p { padding: 2rem } }`);
    expect(failure(() => expect(page).toHaveElementStyle('p', 'padding: 2rem'))).toMatchSnapshot();
  });
});

describe('conditions', () => {
  const under = (condition) => styled(`p { top: 0 } ${condition} { p { top: 1px } }`);

  test.each([
    ['@media (width >= 48rem)', '(min-width: 48rem)', true],
    ['@media (min-width: 768px)', '(48em <= width)', true],
    ['@media (min-width: 40rem)', '(min-width: 48rem)', true],
    ['@media (min-width: 64rem)', '(min-width: 48rem)', false],
    ['@media (width > 48rem)', '(min-width: 48rem)', false],
    ['@media (max-width: 64rem)', '(min-width: 48rem)', false],
    ['@media (40rem <= width < 64rem)', '(width: 800px)', true],
    ['@media not all and (min-width: 48rem)', '(width < 48rem)', true],
    ['@media not all and (min-width: 48rem)', [], false],
    ['@media (min-width: 0)', [], true],
    ['@media print, (max-width: 9px) or (orientation: portrait)', '(orientation:portrait)', true],
    ['@media (color), (grid)', '(color), (grid)', true],
    ['@media not (prefers-color-scheme: light)', '(prefers-color-scheme: dark)', true],
    ['@media (prefers-reduced-motion)', '(prefers-reduced-motion: reduce)', true],
    ['@media (min-aspect-ratio: 4/3)', '(aspect-ratio: 16 / 9)', true],
    ['@media (min-resolution: 192dpi)', '(resolution: 2x)', true],
    ['@media (hover: hover)', [], false],
    ['@media screen and', [], false],
    ['@container (width >= 28rem)', '(min-width: 28rem)', true],
    ['@container (width >= 28rem)', '(min-width: 48rem)', false],
    ['@container (width >= 28rem)', '(width: 28rem)', false],
    ['@container (width >= 28rem)', '@media (min-width: 28rem)', false],
    ['@container (width >= 28rem)', '@container (width: 30rem)', true],
    ['@container card (width > 9px)', 'card (width > 10px)', true],
    ['@container card (width > 9px)', 'side (width > 10px)', false],
    ['@container (width < 9px) { a { top: 0 } } @media (width < 99px)', '(width < 9px)', false],
    ['div { --on: 1 } @container style(--on: 1)', [], true],
    ['p { --on: 1 } @container style(--on)', [], false],
    ['@container card style(--on: 1)', 'card style(--on: 1)', true],
    ['@supports (-webkit-touch-callout: none)', [], false],
    ['@supports (color: color-mix(in lab, red, red))', [], true],
    ['@supports font-tech(color-COLRv1) or (top: 0)', [], true],
  ])('%s with { media: %j }: %s', (condition, media, holds) => {
    answers(under(condition), { top: '1px' }, { media }, holds);
  });

  test('whoever hovers has a mouse, unless the test says otherwise', () => {
    const page = styled(
      'p { top: 0; &:hover { @media (hover: hover) and (pointer) { top: 1px } } }',
    );
    answers(page, { top: '1px' }, { pseudo: ':hover' }, true);
    answers(page, { top: 0 }, { pseudo: ':hover', media: '(hover: none)' }, true);
  });

  test.each(['@supports font-tech(color-COLRv1)', '@container card style(--on: 1)'])(
    '%s is refused where it decides',
    (condition) => {
      expect(misuse(under(condition), 'toHaveElementStyle', 'p', { top: 0 })).toMatchSnapshot();
      answers(under(condition), { top: '2px' }, {}, false);
    },
  );

  test.each(['min-width: 40rem', 'md', '@media'])('%j is no query', (media) => {
    expect(
      misuse(under('@media print'), 'toHaveElementStyle', 'p', { top: 0 }, { media }),
    ).toContain('must be a query such as "(min-width: 40rem)" or "print"');
  });
});

describe('toBeValidCss', () => {
  test.each([
    '-moz-user-select: auto',
    'color-adjust: exact',
    'color: WindowText',
    'appearance: base-select',
    'height: calc-size(auto, size)',
    'padding: calc(1px - 2px)',
  ])('takes %s', (declaration) => {
    expect(`p { ${declaration} }`).toBeValidCss();
  });

  test.each(['size: 12px', 'width: calc(100%-1px)', 'width: calc(1px + 1)', 'top: golden(1px)'])(
    'rejects %s',
    (declaration) => {
      expect(`p { ${declaration} }`).not.toBeValidCss();
    },
  );

  test.each([
    ['box-shadow: §', (n) => `0 0 ${n}px red`],
    ['background: § red', (n) => `linear-gradient(red ${n}px, blue) 0 0 / 9px no-repeat`],
    ['background: linear-gradient(to right, §)', (n) => `rgb(0 0 0 / 50%) ${n}px ${n + 1}px`],
    ['font: 1em §', (n) => `"Sans ${n}px"`],
  ])('checks every item of %s', (frame, item) => {
    for (const length of [21, 250]) {
      const items = Array.from({ length }, (_, n) => item(n));
      const css = (list) => `p { ${frame.replace('§', list.join(', '))} }`;
      expect(css(items)).toBeValidCss();
      for (const at of [0, length - 2, length - 1]) {
        expect(css(items.with(at, '1px 2deg'))).not.toBeValidCss();
      }
    }
  });

  test('names the item that is wrong', () => {
    const shadows = Array(30).fill('0 0 1px red').with(25, '0 0 1px banana');
    expect(failure(() => expect(`p { box-shadow: ${shadows} }`).toBeValidCss())).toMatchSnapshot();
  });

  test('does not pass what is too long to check', () => {
    const css = `p { filter: none; filter: ${'drop-shadow(0 0 1px red) '.repeat(500)} }`;
    expect(usageError(() => expect(css).toBeValidCss())).toMatchSnapshot();
    expect(misuse(css, 'toHaveCssRule', 'p', 'filter: none')).toContain('too long to check');
    expect(`${css} a { top: 1 }`).not.toBeValidCss();
  });
});
