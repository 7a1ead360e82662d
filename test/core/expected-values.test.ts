import { describe, expect, test } from 'vitest';
import { failure, misuse } from '../support/messages.js';
import '../support/probe.js';

describe('Text', () => {
  test('a string is the whole value', () => {
    expect('hello').toProbeBody('hello');
    expect('hello').not.toProbeBody('hell');
  });

  test('a global RegExp answers the same each time', () => {
    const pattern = /l/g;
    for (let round = 0; round < 4; round++) expect('hello').toProbeBody(pattern);
  });

  test('an asymmetric matcher', () => {
    expect('hello').toProbeBody(expect.stringContaining('ell'));
    expect(
      failure(() => expect('hello').toProbeBody(expect.stringContaining('x'))),
    ).toMatchSnapshot();
  });
});

describe('Value', () => {
  test('patterns stand at any depth', () => {
    const user = { id: 7, name: 'Ada', tags: ['a'] };
    expect(user).toProbeValue({ id: (id) => id > 0, name: /^A/, tags: [expect.any(String)] });
    expect(user).not.toProbeValue({ id: (id) => id > 7, name: /^A/, tags: ['a'] });
  });

  test('Maps and Sets are compared by content', () => {
    expect(new Set([1])).toProbeValue(new Set([1]));
    expect(new Set([1])).not.toProbeValue(new Set([2]));
    expect(new Map([['a', 1]])).not.toProbeValue(new Map([['a', 2]]));
  });

  test('a pattern that matched is not in the diff', () => {
    const message = failure(() =>
      expect({ id: 7, name: 'Ada Byron', tags: [] }).toProbeValue({
        name: 'Ada King',
        id: expect.any(Number),
        tags: [],
      }),
    );
    expect(message).toMatchSnapshot();
  });

  test('cycles do not hang the diff', () => {
    const [a, b] = [{ n: 1 }, { n: 2 }];
    a.self = a;
    b.self = b;
    expect(failure(() => expect(a).toProbeValue(b))).toContain('[Circular]');
  });

  test('misuse', () => {
    expect(misuse('a', 'toProbeValue', (value) => value.length)).toMatchSnapshot();
    expect(misuse('a', 'toProbeValue', async () => true)).toContain('[Promise]');
    expect(misuse('a', 'toProbeValue', undefined)).toContain('but it is undefined');
    expect(misuse('a', 'toProbeValue', Promise.resolve('a'))).toContain('Await it first');
  });
});

describe('Count', () => {
  test.each([
    [3, [3], [2, 4], '3 rows'],
    [{ min: 1 }, [1, 9], [0], 'at least 1 row'],
    [{ max: 2 }, [0, 2], [3], 'at most 2 rows'],
    [{ min: 2, max: 1000 }, [2, 1000], [1, 1001], '2 to 1,000 rows'],
  ])('%j', (count, inside, outside, description) => {
    for (const amount of inside) expect(amount).toProbeCount(count);
    for (const amount of outside) {
      expect(failure(() => expect(amount).toProbeCount(count))).toContain(
        `Expected: ${description}`,
      );
    }
  });

  test.each([[-1], [1.5], ['2'], [{}], [{ min: 3, max: 1 }], [{ mni: 1 }], [{ min: -1 }]])(
    '%j is refused',
    (count) => expect(misuse(1, 'toProbeCount', count)).toMatchSnapshot(),
  );
});

test("a Value is compared with the runner's custom equality testers", () => {
  class Money {
    constructor(amount, note) {
      Object.assign(this, { amount, note });
    }
  }
  const [paid, due] = [new Money(5, 'paid'), new Money(5, 'due')];
  expect({ total: paid }).not.toProbeValue({ total: due });

  expect.addEqualityTesters([
    (a, b) => (a instanceof Money && b instanceof Money ? a.amount === b.amount : undefined),
  ]);
  expect({ total: paid }).toProbeValue({ total: due });
  expect({ total: paid }).not.toProbeValue({ total: new Money(6, 'paid') });
});
