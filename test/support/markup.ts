import fc from 'fast-check';

const word = fc.constantFrom('tide', 'port', 'é', 'R&D', '1<2', 'noon');
const words = fc.array(word, { minLength: 1, maxLength: 3 });
const attributes = fc.dictionary(fc.constantFrom('class', 'title', 'data-a'), words, {
  maxKeys: 2,
});

const { element } = fc.letrec((tie) => ({
  element: fc.record({
    tag: fc.constantFrom('div', 'span', 'b', 'section', 'label'),
    attributes,
    text: words,
    children: fc.oneof(
      { maxDepth: 3 },
      fc.constant([]),
      fc.array(tie('element'), { maxLength: 3 }),
    ),
  }),
}));

/** Random trees under a `<main>`. Each element has a text, and then its children. */
export const trees = element.map((tree) => ({ ...tree, tag: 'main' }));

/** Writes a tree in one of the many ways that mean the same; `style` seeds the choices. */
export function format(tree, style) {
  let state = (style % 1_000_000) + 1;
  const oneOf = (...choices) =>
    choices[(state = (state * 48_271) % 2_147_483_647) % choices.length];
  const layout = () => oneOf('', '\n', '\r\n\t', '\n  <!-- note -->\n');
  const name = (text) => oneOf(text, text.toUpperCase());
  const join = (list) =>
    list
      .map((text) =>
        text.replace('&', oneOf('&amp;', '&#38;')).replace('<', oneOf('&lt;', '&#x3C;')),
      )
      .join(oneOf(' ', '  ', '\n'));

  function write({ tag, attributes, text, children }) {
    const written = Object.entries(attributes).map(([key, value]) => {
      const quote = oneOf('"', "'");
      const list = key === 'class' ? oneOf(value, value.toReversed()) : value;
      return `${oneOf(' ', '\n ')}${name(key)}=${quote}${join(list)}${quote}`;
    });
    const start = `<${name(tag)}${oneOf(written, written.toReversed()).join('')}>`;
    const content = [join(text), ...children.map(write)].map((part) => part + layout());
    return `${start}${layout()}${content.join('')}</${name(tag)}>`;
  }
  return write(tree);
}

/** A copy with one word, attribute or tag changed to `name`, which the tree did not have. */
export function changeOneThing(tree, pick) {
  const changed = structuredClone(tree);
  const flatten = (node) => [node, ...node.children.flatMap(flatten)];
  const nodes = flatten(changed);
  const node = nodes[Math.floor(pick / 3) % nodes.length];

  if (pick % 3 === 0) node.text = node.text.with(pick % node.text.length, 'other');
  if (pick % 3 === 1) node.attributes = { ...node.attributes, title: ['other'] };
  if (pick % 3 === 2) node.tag = 'other';
  return { changed, name: 'other' };
}
