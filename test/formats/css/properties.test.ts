import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Device } from '../../../src/formats/css/device.js';
import { inEveryCase } from '../../../src/formats/css/open-questions.js';
import { isSameValue } from '../../../src/formats/css/values.js';

const SEEDED = { seed: 15, numRuns: 300 };
const UNITS = ['px', 'rem', '%'];

const { sum } = fc.letrec((tie) => ({
  sum: fc.oneof(
    { maxDepth: 3 },
    fc.tuple(fc.integer({ min: -9, max: 9 }), fc.constantFrom(...UNITS)).map(([number, unit]) => ({
      text: `${number}${unit}`,
      shares: UNITS.map((one) => (one === unit ? number : 0)),
    })),
    fc.tuple(tie('sum'), fc.constantFrom(1, -1), tie('sum')).map(([a, sign, b]) => ({
      text: `(${a.text} ${sign > 0 ? '+' : '-'} ${b.text})`,
      shares: a.shares.map((share, at) => share + sign * b.shares[at]),
    })),
    fc.tuple(tie('sum'), fc.constantFrom(2, 0.5, -4)).map(([a, factor]) => ({
      text: `calc(${factor} * ${a.text})`,
      shares: a.shares.map((share) => share * factor),
    })),
  ),
}));

test('a calc() is the sum of its terms, however it is written', () => {
  const write = (shares) => `calc(${shares.map((n, at) => n + UNITS[at]).join(' + ')})`;
  const property = fc.property(sum, ({ text, shares }) => {
    fc.pre(shares.some((share) => share !== 0));
    expect(isSameValue('left', `calc(${text})`, write(shares))).toBe(true);
    expect(isSameValue('left', `calc(${text})`, write(shares.with(1, shares[1] + 1)))).toBe(false);
  });
  fc.assert(property, SEEDED);
});

const pixels = fc.constantFrom(320, 640, 768);
const BOUNDS = [
  (n) => [`(min-width: ${n / 16}em)`, (width) => width >= n],
  (n) => [`(max-width: ${n}px)`, (width) => width <= n],
  (n) => [`(width < ${n / 16}rem)`, (width) => width < n],
  (n) => [`(${n}px < width)`, (width) => width > n],
  (n) => [`(320px <= width < ${n}px)`, (width) => width >= 320 && width < n],
];
const bound = fc.tuple(fc.constantFrom(...BOUNDS), pixels).map(([make, n]) => make(n));
const { query } = fc.letrec((tie) => ({
  query: fc.oneof(
    { maxDepth: 3 },
    bound,
    tie('query').map(([text, holds]) => [`(not ${text})`, (width) => !holds(width)]),
    fc
      .tuple(tie('query'), fc.boolean(), tie('query'))
      .map(([[a, isA], isAll, [b, isB]]) => [
        `(${a} ${isAll ? 'and' : 'or'} ${b})`,
        (width) => (isAll ? isA(width) && isB(width) : isA(width) || isB(width)),
      ]),
  ),
}));
const WIDTHS = [0, 319, 320, 321, 639, 640, 641, 767, 768, 769, 2000];
const holdsWith = (named, text) =>
  new Device([named], false, []).holds({ name: 'media', query: text });

test('a width decides every query on the width', () => {
  const property = fc.property(query, fc.constantFrom(...WIDTHS), ([text, holds], width) => {
    expect(holdsWith(`(width: ${width}px)`, text)).toBe(holds(width));
  });
  fc.assert(property, SEEDED);
});

test('a query follows from another only if it holds wherever that one does', () => {
  const property = fc.property(query, query, ([named, isNamed], [text, holds]) => {
    expect(holdsWith(named, named)).toBe(true);
    if (holdsWith(named, text)) expect(WIDTHS.filter(isNamed).every(holds)).toBe(true);
  });
  fc.assert(property, SEEDED);
});

test('doubts refuse a question exactly when some way of settling them changes the answer', () => {
  const tables = fc.array(fc.constantFrom(true, true, true, true, true, false), {
    minLength: 8,
    maxLength: 8,
  });
  const property = fc.property(tables, (table) => {
    const ask = () =>
      inEveryCase((assume) => {
        const bits = ['a', 'b', 'c'].map((about) => Number(assume({ about, reason: 'Open.' })));
        return { pass: table[parseInt(bits.join(''), 2)] };
      });
    if (new Set(table).size === 1) expect(ask().pass).toBe(table[0]);
    else expect(ask).toThrow('Open.');
  });
  fc.assert(property, SEEDED);
});
