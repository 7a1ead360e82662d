import fc from 'fast-check';

/** One of the items, which a bar between spaces or a line break parts. */
const pick = (list) => fc.constantFrom(...list.split(/ \| |\n */).filter(Boolean));
const joined = (item, limits, glue = '') => fc.array(item, limits).map((all) => all.join(glue));
const concat = (...parts) => fc.tuple(...parts).map((all) => all.join(''));

function markupOf({ tags, attributes, leaves }) {
  return fc.letrec((tie) => ({
    nodes: joined(fc.oneof({ maxDepth: 5 }, leaves, tie('element'), tie('element')), {
      maxLength: 4,
    }),
    element: fc
      .tuple(tags, joined(attributes, { maxLength: 3 }, ' '), tie('nodes'))
      .map(([tag, written, content]) => `<${tag} ${written}>${content}</${tag}>`),
  })).element;
}

const documentOf = (element) =>
  joined(element, { minLength: 3, maxLength: 5 }).map((body) => `<body>${body}`);

const attributes =
  pick(`class="a" | class="a b" | class=" B " | id="x" | id="X" | title="a-b" | title=""
  lang="en" | lang="en-GB" | lang="de-Latn-DE" | dir="rtl" | dir="auto" | disabled | required | open
  contenteditable | contenteditable="false" | href="/a" | data-n="01" | rel="Next up"`);

const control = concat(
  pick('<input | <input | <INPUT'),
  joined(
    pick(`type="radio" | type="radio" | type="CHECKBOX" | type="hidden" | type="submit" | type="number"
      type="date" | type="range" | type="tel" | name="r" | checked | checked | disabled | required
      readonly | placeholder="p" | placeholder="" | value="v" | form="x"`).map((one) => ` ${one}`),
    { maxLength: 4 },
  ),
  fc.constant('>'),
);

const dropDown = concat(
  pick('<select> | <select multiple> | <select size="2"> | <select disabled> | <select required>'),
  joined(
    pick(
      '<option> | <option><img class="a"> | <option><span>a</span></option> | <option selected> | <option disabled> | <optgroup> | <optgroup disabled>',
    ),
    { maxLength: 4 },
  ),
  fc.constant('</select>'),
);

const leaves = fc.oneof(
  pick(`a | שלום | <!-- c --> | <textarea placeholder="p"></textarea> | <progress></progress> | <br>
    <svg viewBox="0 0 1 1"><a xlink:href="/a" rel="NEXT"/><clipPath class="a"/></svg>`),
  control,
  dropDown,
);

export const documents = concat(
  fc.constantFrom('<!doctype html>', '<!doctype html>', '<html>'),
  documentOf(
    markupOf({
      tags: pick(
        'div | p | ul | li | span | a | form | fieldset | legend | button | details | bdi | x-y',
      ),
      attributes,
      leaves,
    }),
  ),
);

const plainTest = fc.oneof(
  pick('.a | .b | .B | #x | [title] | [DISABLED] | [viewbox] | [viewBox] | [href] | [*|href]'),
  concat(
    pick('[class | [title | [lang | [rel | [type | [data-n'),
    fc.constantFrom('=', '~=', '|=', '^=', '$=', '*='),
    pick('"a" | "" | "en" | "next" | "1" | "b" | "a b" | "checkbox"'),
    fc.constantFrom(']', ']', ' i]'),
  ),
  pick(`:first-child | :last-child | :only-child | :first-of-type | :last-of-type | :only-of-type
    :empty | :root | :scope | :lang(en) | :lang(de-DE) | :dir(rtl) | :dir(ltr)`),
  pick(`:checked | :default | :disabled | :enabled | :indeterminate | :link | :any-link | :open
    :optional | :required | :read-only | :read-write | :placeholder-shown`),
  concat(
    pick(':nth-child( | :nth-last-child( | :nth-of-type( | :nth-last-of-type('),
    pick('2) | odd) | even) | -n+2) | 3n-1) | n+2) | 0) | -2n+5)'),
  ),
);

const combinator = fc.constantFrom(' ', ' ', ' > ', ' + ', ' ~ ');

export const { selectors } = fc.letrec((tie) => ({
  test: fc.oneof(
    { maxDepth: 2 },
    { arbitrary: plainTest, weight: 6 },
    concat(pick(':is( | :not( | :where('), tie('selectors'), fc.constant(')')),
    concat(pick(':has( | :has(> | :has(+ | :has(~'), tie('complex'), fc.constant(')')),
    concat(
      pick(':nth-child(2 | :nth-last-child(odd'),
      fc.constant(' of '),
      tie('complex'),
      fc.constant(')'),
    ),
  ),
  compound: fc.oneof(
    pick('* | * | div | P | li | a | input | option | clipPath | clippath | x-y'),
    tie('test'),
    tie('test'),
    concat(pick('* | div | input'), tie('test'), tie('test')),
  ),
  complex: fc.oneof(
    tie('compound'),
    concat(tie('compound'), combinator, tie('compound')),
    concat(pick('* | div | .a'), combinator, pick('* | :not(p)'), combinator, tie('compound')),
  ),
  selectors: joined(tie('complex'), { minLength: 1, maxLength: 2 }, ', '),
}));

export const textDocuments = documentOf(
  markupOf({
    tags: pick(
      'div | p | span | b | li | h2 | details | summary | dialog | pre | button | label | video',
    ),
    attributes: pick(`title="t" | title="t" | lang="en" | class="a" | id="x" | open | open | hidden
      style="display: none" | style="display: block" | style="display: inline" | style="display: flex"
      style="float: left" | style="position: absolute"`),
    leaves: fc.constantFrom(
      'a',
      'b ',
      ' c',
      '\n',
      '&nbsp;',
      '<br>',
      '<img>',
      '<!-- -->',
      '<s><q style="visibility: hidden">x<q style="visibility: visible">y</q></q></s>',
      '<table><td>d<td>e</table>',
    ),
  }),
).map((body) => `<!doctype html>${body}`);

const declaration = concat(
  pick(`color: red | color: #00f | color: var(--c) | color: var(--none, lime) | color: inherit
    color: nope | color: unset | color: currentcolor | --c: teal | --c: var(--d) | --d: hsl(40 100% 50%)
    --d: var(--c) | --c: initial | --m: 1px 2px | margin: var(--m) | margin: 3px | margin: 1px 2px 4px
    margin-left: 5px | margin-left: inherit | margin-inline-start: 6px | margin-left: var(--c)
    border: 1px solid red | border-top-color: navy | border-top: solid | background: blue
    background-color: rgb(0 0 0 / 50%) | background: none | font: bold 9px serif | font: 9px serif
    font-weight: 300 | font-weight: initial`),
  fc.constantFrom('', '', '', ' !important'),
);
const declarations = joined(declaration, { minLength: 1, maxLength: 3 }, '; ');
const ruleSelector =
  pick(`div | span | * | .a | .b | #x | div span | .a > * | .a.b | :where(#x) | :is(#x, div)
  span, #x | :not(.a) | :root | body | :first-child | div:hover | .a, :nope | :nth-child(1 of .a)`);

const { rules } = fc.letrec((tie) => ({
  nested: concat(
    pick('& | &.a | > span | .b | .a & | @media screen | @layer b'),
    fc.constant('{'),
    declarations,
    fc.constant('}'),
  ),
  rule: fc.oneof(
    { maxDepth: 2 },
    concat(ruleSelector, fc.constant('{'), declarations, fc.constant('}')),
    concat(
      ruleSelector,
      fc.constant('{'),
      declarations,
      fc.constant(';'),
      tie('nested'),
      declarations,
      fc.constant('}'),
    ),
    concat(
      pick(
        '@layer a | @layer b | @layer a.b | @layer | @media print | @media screen | @supports (top: 0) | @supports not (top: 0)',
      ),
      fc.constant('{'),
      tie('rules'),
      fc.constant('}'),
    ),
  ),
  rules: joined(tie('rule'), { minLength: 2, maxLength: 6 }, '\n'),
}));

// The browser's own margin on the body could be inherited, and the matcher knows no such defaults.
const RESET = '@layer reset { body { margin: 0 } }';

export const styledDocuments = fc
  .tuple(
    rules,
    markupOf({
      tags: pick('div | span'),
      attributes: fc.oneof(
        pick('class="a" | class="a b" | class="b" | id="x"'),
        declarations.map((text) => `style="${text}"`),
      ),
      leaves: fc.constant('<span>a</span>'),
    }),
  )
  .map(([css, body]) => `<!doctype html><style>${RESET}${css}</style>${body}`);
