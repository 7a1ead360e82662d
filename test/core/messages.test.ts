import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { didYouMean, diffTables, diffText, formatTable, show } from '../../src/core/index.js';
import { findEdits } from '../../src/core/message/edits/index.js';
import { paletteOf } from '../../src/core/message/palette.js';
import { renderFailure } from '../../src/core/message/render.js';
import { failure } from '../support/messages.js';
import '../support/probe.js';
import { configureForTest } from '../support/settings.js';

const render = (explanation) => failure(() => expect(explanation).toProbeMessage());
const numbered = (count, word = 'line') => Array.from({ length: count }, (_, n) => `${word} ${n}`);

describe('the size of a message', () => {
  const long = { expected: 'a', details: ['short', numbered(500).join('\n'), 'x'.repeat(5000)] };

  test('is one screen, with the cuts marked', () => {
    const lines = render(long).split('\n');
    expect(lines).toHaveLength(40);
    expect(lines).toContain('short');
    expect(lines.at(-3)).toMatch(/^… \d+ more lines; configure/);
    expect(lines.at(-1)).toMatch(/^x{199}…$/);
  });

  test('is whole when verbose', () => {
    configureForTest({ verbose: true });
    expect(render(long)).toContain(`line 499\n\n${'x'.repeat(5000)}`);
  });

  test('of an outline is cut from its bodies, never from its headings', () => {
    const body = numbered(30).join('\n');
    const lines = (count) => {
      const outline = numbered(count, 'item').map((heading) => ({ heading, body }));
      return render({ outline }).split('\n');
    };
    expect(lines(1).slice(2)).toEqual(['item 0', ...numbered(30)]);
    expect(lines(4).length).toBeLessThanOrEqual(40);
    expect(lines(60).filter((line) => line.startsWith('item'))).toEqual(numbered(60, 'item'));
    expect(lines(60).slice(-4)).toEqual([
      'item 59',
      'line 0',
      'line 1 …',
      '… 1,680 more lines; configure({ verbose: true }) shows all',
    ]);
  });

  test('is bounded for any explanation', () => {
    const text = fc
      .array(fc.string({ unit: 'binary' }), { maxLength: 80, size: 'max' })
      .map((lines) => lines.join('\n'));
    const detail = fc.oneof(
      text,
      fc.tuple(text, text).map(([a, b]) => diffText(a, b)),
    );
    fc.assert(
      fc.property(fc.array(detail, { maxLength: 20 }), (details) => {
        expect(render({ details }).split('\n').length).toBeLessThanOrEqual(40);
      }),
      { seed: 1, numRuns: 30 },
    );
  });
});

test('control characters are escaped', () => {
  expect(render({ received: 'a\u001b[31m\u0007\n', details: ['b\u202e\rc'] })).toMatchSnapshot();
});

describe('a diff', () => {
  test('folds equal lines and marks the changed word', () => {
    const expected = numbered(5000);
    const received = expected.with(2500, 'row 2500');
    expect(render({ details: [{ expected, received }] })).toMatchSnapshot();
  });

  test('finds the change in one long line', () => {
    const filler = 'lorem ipsum '.repeat(100_000);
    expect(
      render({ details: [diffText(`${filler}cat ${filler}`, `${filler}dog ${filler}`)] }),
    ).toMatchSnapshot();
  });

  test('shows both sides of texts with nothing in common', () => {
    const diff = {
      expected: numbered(100_000, 'left'),
      received: numbered(100_000, 'right').map((line) => `${line}!`),
    };
    expect(render({ details: [diff] })).toMatch(/- left 0[^]*\+ right 0/);
  });

  test('shows what cannot be seen', () => {
    expect(render({ details: [diffText('a b\nc\n', 'a\u00a0b\nc\r\n')] })).toMatchSnapshot();
  });

  test('marks by inverting when there is colour', () => {
    const palette = paletteOf({
      EXPECTED_COLOR: (text) => `<e>${text}`,
      RECEIVED_COLOR: (text) => `<r>${text}`,
    });
    const call = { name: 'toX', args: [], isNot: false };
    const message = renderFailure(call, { details: [diffText('a cat', 'a dog')] }, palette);
    expect(message).toContain('<e>- a \u001b[7mcat\u001b[27m\n<r>+ a \u001b[7mdog\u001b[27m');
  });

  test('always adds up to its two sides', () => {
    const side = fc.array(fc.constantFrom('', 'a', 'b', 'c'), { maxLength: 40 });
    fc.assert(
      fc.property(side, side, fc.integer({ min: 1, max: 50 }), (expected, received, window) => {
        const edits = findEdits(expected, received, { window, patience: 30 });
        expect(edits.flatMap((edit) => edit.common ?? edit.expected)).toEqual(expected);
        expect(edits.flatMap((edit) => edit.common ?? edit.received)).toEqual(received);
      }),
      { seed: 2 },
    );
  });

  test('of tables aligns both', () => {
    expect(
      render({
        details: [
          diffTables(
            [
              ['id', 'name'],
              ['1', 'Ada'],
            ],
            [
              ['id', 'name'],
              ['100', 'Ada'],
            ],
          ),
        ],
      }),
    ).toMatchSnapshot();
    expect(
      formatTable([
        ['a', 'b\n'],
        ['ccc', 'd'],
      ]),
    ).toEqual(['| a   | b\\n |', '| ccc | d   |']);
  });
});

test.each([
  [{ a: [1n, null, undefined], b: -0 }, '{"a": [1n, null, undefined], "b": -0}'],
  [new Map([['a', new Set([1])]]), 'Map [["a", Set [1]]]'],
  [new Date(0), 'Date(1970-01-01T00:00:00.000Z)'],
  [Buffer.alloc(2048), '[2 KB]'],
  [new TypeError('no'), '[TypeError: no]'],
  [
    new (class Pool {
      password = 'secret';
    })(),
    '[Pool]',
  ],
  [expect.objectContaining({ a: 1 }), 'ObjectContaining {"a": 1}'],
  [expect.any(Number), 'Any<Number>'],
  [{ asymmetricMatch: () => true }, '[asymmetric matcher]'],
])('show(%o)', (value, shown) => expect(show(value)).toBe(shown));

test('suggestions are near misses only', () => {
  expect(didYouMean('nmae', ['name', 'email'])).toBe('Did you mean "name"?');
  expect(didYouMean('ID', ['id', 'at'])).toBe('Did you mean "id"?');
  expect(didYouMean('colour', ['name', 'email'])).toBeUndefined();
});
