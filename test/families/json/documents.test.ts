import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { failure, misuse, usageError } from '../../support/messages.js';

const order = {
  id: 123,
  customer: { name: 'Ada', address: { city: 'London', zip: 'N1' } },
  lines: [
    { sku: 'tea', quantity: 2, notes: [] },
    { sku: 'jam', quantity: 1, notes: ['gift'] },
  ],
  coupon: null,
};
const text = JSON.stringify(order);
const anyOrder = { anyOrder: true };

describe('toEqualJson', () => {
  test('compares the whole document, with keys in any order', () => {
    expect('{"b": [1, 2], "a": -0}').toEqualJson({
      a: 0,
      b: [1, expect.any(Number)],
      c: undefined,
    });
    expect('{"a": 1, "b": 2}').not.toEqualJson({ a: 1 });
    expect('[1, 2]').not.toEqualJson([2, 1]);
    expect('{}').not.toEqualJson([]);
    expect('"[1]"').toEqualJson('[1]');
  });

  test('fails', () => {
    const expected = { ...order, id: expect.any(Number), coupon: 'TEN' };
    expect(failure(() => expect(text).toEqualJson(expected))).toMatchSnapshot();
    expect(failure(() => expect('[1, 2]').not.toEqualJson([2, 1], anyOrder))).toMatchSnapshot();
  });

  test('misuse', () => {
    expect(misuse(text, 'toEqualJson', text)).toMatchSnapshot();
    expect(misuse(text, 'toEqualJson', {}, { anyorder: true })).toMatchSnapshot();
    expect(misuse(text, 'toEqualJson', { tags: new Set() })).toMatchSnapshot();
    expect(misuse(text, 'toEqualJson')).toContain('but it is undefined');
  });
});

describe('toEqualJson in any order', () => {
  test('reorders every array, and counts repeats', () => {
    expect([{ a: [1, 2] }, { a: [[3, 4]] }]).toEqualJson(
      [{ a: [[4, 3]] }, { a: [2, 1] }],
      anyOrder,
    );
    expect({ a: [[3, 4]] }).toEqualJson({ a: [[expect.any(Number), 3]] }, anyOrder);
    expect([1, 1, 2]).not.toEqualJson([1, 2, 2], anyOrder);
    expect([1, 2]).not.toEqualJson([1], anyOrder);
    expect([1, 'null']).not.toEqualJson(['1', null], anyOrder);
    expect([{ a: 1, b: 2 }, 0]).not.toEqualJson([0, { a: expect.anything() }], anyOrder);
  });

  test('passes exactly when some order of the patterns fits', () => {
    const hasOrder = (items, [allowed, ...rest]) =>
      !allowed ||
      items.some((item, at) => allowed.includes(item) && hasOrder(items.toSpliced(at, 1), rest));
    const small = fc.nat(4);
    const rows = fc.array(fc.tuple(small, fc.array(small, { minLength: 1, maxLength: 4 })), {
      maxLength: 6,
    });
    const property = fc.property(rows, (rows) => {
      const items = rows.map(([item]) => item);
      const choices = rows.map(([, allowed]) => allowed);
      const patterns = choices.map((allowed) =>
        allowed.length === 1 ? allowed[0] : (item) => allowed.includes(item),
      );
      const assertion = hasOrder(items, choices) ? expect(items) : expect(items).not;
      assertion.toEqualJson(patterns, anyOrder);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  test('compares an item only with those that share its fixed parts', () => {
    const rows = Array.from({ length: 2000 }, (_, id) => ({ user: { id }, at: 'now' }));
    let comparisons = 0;
    const counted = () => ++comparisons > 0;
    const expected = rows.toReversed().map(({ user }) => ({ at: counted, user }));
    expect(rows).toEqualJson(expected, anyOrder);
    expect(comparisons).toBe(rows.length);
  });

  test('gives up on a long list of patterns that have no fixed part', () => {
    const ids = Array.from({ length: 2500 }, (_, id) => id);
    const patterns = ids.toReversed().map((id) => ({ asymmetricMatch: (item) => item === id }));
    expect(usageError(() => expect(ids).not.toEqualJson(patterns, anyOrder))).toMatchSnapshot();
  });

  test('shows only the items without a partner', () => {
    const received = { rows: [{ id: 1 }, { id: 2, tags: ['a', 'b'] }, { id: 3 }] };
    const rows = [{ id: 3 }, { id: 1 }, { id: 2, tags: ['c', 'a'] }, { id: 4 }];
    expect(failure(() => expect(received).toEqualJson({ rows }, anyOrder))).toMatchSnapshot();
    expect(failure(() => expect([[1, 2, 3]]).toEqualJson([[3, 1]], anyOrder))).toMatchSnapshot();
  });
});

describe('toContainJson', () => {
  test.each([
    { id: 123 },
    { city: 'London' },
    { sku: /^j/, quantity: (quantity) => quantity < 2 },
    { customer: { address: { zip: expect.any(String) } }, coupon: null },
    { lines: [{ sku: 'tea' }, { sku: 'jam' }] },
  ])('finds %o', (fragment) => {
    expect(text).toContainJson(fragment);
  });

  test.each([
    { id: 1 },
    { id: '123' },
    { name: 'Ada', city: 'London' },
    { sku: 'tea', quantity: 1 },
    { lines: [{ sku: 'tea' }] },
    { customer: {} },
    { length: 2 },
    { constructor: expect.anything() },
    { discount: null },
  ])('does not find %o', (fragment) => {
    expect(text).not.toContainJson(fragment);
  });

  test.each([
    { sku: 'jam', quantity: 3 },
    { name: 'Ada', city: 'London' },
    { lines: [{ sku: 'tea' }] },
    { qantity: 2 },
  ])('fails on %j', (fragment) => {
    expect(failure(() => expect(text).toContainJson(fragment))).toMatchSnapshot();
  });

  test('fails under .not', () => {
    expect(failure(() => expect(text).not.toContainJson({ sku: 'jam' }))).toMatchSnapshot();
  });

  test('misuse', () => {
    const fragments = [{}, [{ id: 123 }], undefined, { customer: { name: undefined } }];
    expect(fragments.map((fragment) => misuse(text, 'toContainJson', fragment))).toMatchSnapshot();
  });
});

describe('toHaveJsonStructure', () => {
  const shape = {
    id: 'integer',
    customer: { name: String, address: Object },
    lines: [{ sku: 'string', quantity: Number, notes: ['string'] }],
    coupon: 'string | null',
  };

  test('checks keys and types', () => {
    expect(text).toHaveJsonStructure(shape, { exact: true });
    expect(text).toHaveJsonStructure({ coupon: null, customer: 'any', lines: Array });
    expect('[true]').toHaveJsonStructure([Boolean]);
    expect('{}').toHaveJsonStructure({}, { exact: true });
    expect(text).not.toHaveJsonStructure({ discount: 'any' });
    expect(text).not.toHaveJsonStructure({ toString: 'any' });
    expect(text).not.toHaveJsonStructure({ lines: { 0: 'object' } });
  });

  test('gives a line for each fault', () => {
    const received = {
      id: 1.5,
      customer: { nmae: 'Ada', address: [] },
      lines: [order.lines[0], { sku: 'jam', quantity: '1', notes: ['gift'] }],
    };
    expect(failure(() => expect(received).toHaveJsonStructure(shape))).toMatchSnapshot();
    const partial = { ...shape, customer: { name: 'string' } };
    expect(
      failure(() => expect(text).toHaveJsonStructure(partial, { exact: true })),
    ).toMatchSnapshot();
    expect(failure(() => expect('[1]').not.toHaveJsonStructure([Number]))).toMatchSnapshot();
  });

  test('a shape for items must meet at least one', () => {
    expect(
      failure(() => expect({ ...order, lines: [] }).toHaveJsonStructure(shape)),
    ).toMatchSnapshot();
  });

  test('misuse', () => {
    const shapes = [{}, 'any', { lines: [] }, ['id', 'coupon'], { id: 'intger' }, { id: 123 }];
    expect(shapes.map((shape) => misuse(text, 'toHaveJsonStructure', shape))).toMatchSnapshot();
    const tree = {};
    tree.children = [tree];
    expect(misuse(text, 'toHaveJsonStructure', tree)).toContain('nested deeper than the limit');
  });
});

test('an expected string that is no JSON text is only another value', () => {
  expect({ a: 1 }).not.toEqualJson('a');
});
