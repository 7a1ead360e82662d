import fc from 'fast-check';

// Random forms, with values that a browser cleans, escapes or leaves out.

const pick = (...choices) => fc.constantFrom(...choices);
const maybe = (name, values, odds = 1) =>
  fc.oneof(
    { weight: odds, arbitrary: fc.constant('') },
    { weight: 1, arbitrary: pick(...values).map((value) => ` ${name}="${value}"`) },
  );
const flag = (name, odds) => maybe(name, [''], odds);
const joined = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? pick(part) : part)))
    .map((list) => list.join(''));
const some = (item, maxLength) =>
  fc.array(item, { minLength: 1, maxLength }).map((list) => list.join(''));

const TEXTS = [
  '',
  'tea',
  ' a b ',
  'a&amp;b=c+%20',
  'é€',
  '日本😀',
  'a&#10;b&#13;c',
  '&quot;~*\\',
  'שלום',
];
const NAMES = ['a', 'a', 'b[]', 'c[d]', 'é f', 'q&quot;&#10;', '_charset_', ''];
const TYPED = {
  number: ['5', '-1.50', '1e3', '+1', '.5', '5.', 'x', ' 5'],
  date: ['2024-02-29', '2023-02-29', '2024-1-1', '0000-01-01'],
  month: ['2024-12', '2024-13'],
  week: ['2020-W53', '2021-W53', '2021-W01', '2021-W00'],
  time: ['09:30', '09:30:00', '24:00', '9:30', '09:30:01.50'],
  'datetime-local': [
    '2024-01-02T03:04',
    '2024-01-02 03:04:00',
    '2024-01-02T03:04:05.100',
    '2024-01-02',
  ],
  color: ['#A0b1C2', ''],
  email: [' a@b.c ', 'a@b.c , d@e.f'],
  url: [' /a ', 'a&#10;b'],
};
const NUMBERS = ['0', '1', '2.5', '7', '10', '-3', '0.1', 'x'];

const shared = joined(
  maybe('name', NAMES, 0),
  flag('disabled', 10),
  maybe('form', ['f', 'other'], 10),
);
const direction = joined(maybe('dirname', ['dir'], 6), maybe('dir', ['rtl', 'auto'], 4));
const option = joined(
  '<option',
  maybe('value', TEXTS),
  flag('selected', 2),
  flag('disabled', 5),
  '>',
  pick(...TEXTS),
  '</option>',
);
const overrides = joined(
  maybe('value', TEXTS),
  maybe('formaction', ['/other?z=1', ''], 5),
  maybe('formmethod', ['get', 'POST'], 8),
  maybe('formenctype', ['text/plain', 'multipart/form-data', 'odd'], 8),
);

const control = fc.oneof(
  joined(
    '<input',
    shared,
    maybe('type', ['text', 'hidden', 'PASSWORD', 'search', 'tel', 'odd']),
    maybe('value', TEXTS, 0),
    direction,
    '>',
  ),
  pick(...Object.entries(TYPED)).chain(([type, values]) =>
    joined(`<input type="${type}"`, shared, maybe('value', values, 0), flag('multiple', 2), '>'),
  ),
  joined(
    '<input type="range"',
    shared,
    ...['value', 'min', 'max'].map((name) => maybe(name, NUMBERS)),
    maybe('step', [...NUMBERS, 'any']),
    '>',
  ),
  joined(
    '<input',
    pick(' type="checkbox"', ' type="radio"'),
    shared,
    maybe('value', TEXTS),
    flag('checked'),
    '>',
  ),
  joined('<input type="file"', shared, '>'),
  joined(
    '<textarea',
    shared,
    direction,
    '>',
    pick('', '\n', '\n\n'),
    pick(...TEXTS),
    '</textarea>',
  ),
  joined(
    '<select',
    shared,
    flag('multiple', 2),
    maybe('size', ['1', '3'], 4),
    '>',
    some(fc.oneof(option, joined('<optgroup', flag('disabled', 2), '>', option, '</optgroup>')), 3),
    '</select>',
  ),
  joined(
    '<input',
    maybe('type', ['submit', 'image', 'reset', 'button'], 0),
    shared,
    overrides,
    '>',
  ),
  joined(
    '<button',
    maybe('type', ['submit', 'reset', 'button', 'odd']),
    shared,
    overrides,
    '>Go</button>',
  ),
);
const group = fc.oneof(
  { weight: 5, arbitrary: control },
  {
    weight: 1,
    arbitrary: joined(
      '<fieldset',
      flag('disabled'),
      '><legend>',
      control,
      '</legend>',
      control,
      '</fieldset>',
    ),
  },
);

/** Fields that every form has, and what a person enters in them. */
const ENTERED = `<input name="line"><textarea name="lines"></textarea><input type="file" name="files" multiple>
  <input type="checkbox" name="tick" value="1" checked><input type="checkbox" name="tick" value="2">
  <select name="choice" multiple><option selected>x<option>y<option>z</select>`;
const entered = fc.record(
  {
    line: pick('', ' é "&=+ ', '😀'),
    lines: pick('a\nb', 'a\r\n\rb'),
    tick: fc.subarray(['1', '2']),
    choice: fc.shuffledSubarray(['x', 'y', 'z']),
    files: fc.subarray([
      { name: 'a "é".txt', type: 'text/plain', text: 'one\ntwo' },
      { name: 'b', type: '', text: '' },
    ]),
  },
  { requiredKeys: [] },
);

export const formPages = (start) =>
  fc.record({
    charset: pick('utf-8', 'utf-8', 'utf-8', 'windows-1252', 'iso-8859-8'),
    markup: joined(
      '<!doctype html>',
      pick('', '', '<base href="/base/">'),
      fc.oneof(pick(''), control),
      `<form id="f" novalidate ${start}`,
      maybe('action', ['/to', 'to?x=1#end', '', '../up', '?only=query'], 0),
      maybe('accept-charset', ['UTF-8', 'odd ISO-8859-2'], 8),
      '>',
      some(group, 8),
      ENTERED,
      '</form>',
      fc.oneof(pick(''), control),
    ),
    fields: entered,
    press: fc.nat(3),
  });
