import fc from 'fast-check';

// Random pages of landmarks, text, tables, widgets and forms, with the attributes that name and
// hide them. They are valid but for duplicate and dangling ids.

const pick = (...choices) => fc.constantFrom(...choices);
const rarely = (arbitrary, odds = 8) =>
  fc.oneof({ weight: odds, arbitrary: fc.constant('') }, { weight: 1, arbitrary });
const joined = (...parts) => fc.tuple(...parts).map((list) => list.join(''));
const some = (item, minLength, maxLength) =>
  fc.array(item, { minLength, maxLength }).map((list) => list.join(''));

const words = pick('tide', 'port ', ' noon', 'low  sun', 'é&amp;a');
const id = pick('a', 'b', 'c', 'd', 'e', 'f', 'g', 'h');
const attribute = (name, value, odds) =>
  rarely(
    value.map((text) => ` ${name}="${text}"`),
    odds,
  );

const common = joined(
  attribute('id', id, 3),
  attribute('aria-label', pick('Label', ' ', 'Two words')),
  attribute('aria-labelledby', fc.oneof(id, joined(id, pick(' '), id)), 12),
  attribute('title', pick('Tip', '')),
  rarely(pick(' hidden', ' aria-hidden="true"', ' style="display: none"'), 20),
  rarely(pick(' style="visibility: hidden"', ' tabindex="0"'), 20),
);
const role = attribute(
  'role',
  pick(
    ...`button link heading img alert status dialog tab tabpanel checkbox switch navigation region
    group none presentation menuitem tooltip search form note BUTTON`.split(/\s+/),
    'unknown link',
  ),
  5,
);

const element = (names, content, more = pick('')) =>
  fc
    .tuple(pick(...names.split(' ')), common, more, content)
    .map(([name, shared, own, inside]) => `<${name}${shared}${own}>${inside}</${name}>`);
const empty = (name, more) => joined(pick(`<${name}`), common, more, pick('>'));

// None is hidden, as Chromium's tree has the hidden options of a drop-down too.
const option = joined(
  pick('<option'),
  rarely(pick(' selected', ' label="L"', ' aria-label="A"'), 2),
  pick('>One', '> Two '),
);
const control = fc.oneof(
  empty(
    'input',
    joined(
      attribute(
        'type',
        pick(
          ...'text email search tel url number range checkbox radio submit reset button image hidden password odd'.split(
            ' ',
          ),
        ),
        0,
      ),
      attribute('value', pick('7', 'Go'), 1),
      attribute('placeholder', pick('Hint'), 3),
      attribute('list', pick('choices', 'nothing')),
    ),
  ),
  element('select', some(option, 1, 3), rarely(pick(' multiple', ' size="3"'), 2)),
  element('textarea', pick('', 'Typed'), attribute('placeholder', pick('Hint'), 2)),
  element('progress meter', pick(''), pick(' value="1"')),
);
const picture = fc.oneof(
  empty('img', joined(pick(' src="data:,"'), pick('', ' alt=""', ' alt="Map"', ' alt="Map"'))),
  element(
    'svg',
    pick('<title>Icon</title><path d="M0 0h9"/>', '<path d="M0 0h9"/>'),
    pick(' role="img"'),
  ),
);

const { flow } = fc.letrec((tie) => ({
  phrase: some(
    fc.oneof(
      { maxDepth: 2 },
      words,
      words,
      picture,
      pick('<br>'),
      element('span b em strong code', tie('phrase'), role),
    ),
    1,
    3,
  ),
  line: some(
    fc.oneof(
      tie('phrase'),
      control,
      element('a', tie('phrase'), pick(' href="#"', ' href="#"', '')),
      element('button output', tie('phrase')),
      element('label', joined(tie('phrase'), rarely(control, 1)), attribute('for', id, 1)),
    ),
    1,
    3,
  ),
  row: element('tr', some(element('td td th', tie('phrase')), 1, 3)),
  flow: some(
    fc.oneof(
      { maxDepth: 2 },
      element('p h1 h2 h4', tie('line'), attribute('aria-level', pick('3'))),
      tie('line'),
      element('div', tie('flow'), role),
      element('main nav aside section article header footer search blockquote', tie('flow')),
      element('button', joined(words, element('span', words, pick(' style="display: block"')))),
      element('form', tie('line'), rarely(pick(' inert'))),
      element(
        'a',
        some(element('div p h3 header footer article section', tie('phrase')), 1, 2),
        pick(' href="#"'),
      ),
      element('ul ol', some(element('li', tie('line')), 1, 2), attribute('role', pick('none'))),
      element('fieldset', joined(element('legend', tie('phrase')), tie('line'))),
      element('figure', joined(picture, element('figcaption', tie('phrase')))),
      element('details', joined(element('summary', words), tie('line')), pick('', ' open')),
      element('dialog', tie('line'), pick('', ' open')),
      element(
        'table',
        joined(
          rarely(element('caption', pick('Tides', ' low  sun')), 1),
          pick('<thead><tr><th>H</th></tr></thead>'),
          some(tie('row'), 1, 2),
        ),
        attribute('role', pick('grid', 'none')),
      ),
      joined(
        pick('<x-card><template shadowrootmode="open">'),
        tie('line'),
        pick('<slot></slot>', ''),
        pick('</template>'),
        tie('line'),
        pick('</x-card>'),
      ),
    ),
    1,
    3,
  ),
}));

/** Each element has its number in `data-n`. */
export const rolePages = flow.map((body) => {
  let count = 0;
  const numbered = body.replace(/<(?!\/)([\w-]+)/g, (start) => `${start} data-n="${count++}"`);
  return `<!doctype html><body>${numbered}<datalist id="choices"><option>x</option></datalist>`;
});
