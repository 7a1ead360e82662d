import { expectThat } from 'expect-assertive';
import { describe, expect, test } from 'vitest';
import { plainResponse, slowResponse } from '../support/http.js';
import { failure, usageError } from '../support/messages.js';
import '../support/probe.js';

const seen = [];
expect.extend({
  toBeNoted(_, label) {
    seen.push(label);
    return { pass: true, message: () => '' };
  },
});

describe('a chain', () => {
  test("runs our matchers, the runner's and the user's", () => {
    expectThat(plainResponse()).toBeOk().toHaveProperty('status', 200).toBeNoted('own');
    expect(seen).toContain('own');
  });

  test('applies .not to the next link only', () => {
    expectThat(3).not.toBe(4).toBe(3);
    expect(() => expectThat(3).not.toBe(4).toBe(4)).toThrow('expected 3 to be 4');
    expect(() => expectThat(3).not.toBe(3)).toThrow('not to be 3');
  });

  test('keeps its order when a link has to wait', async () => {
    seen.length = 0;
    const chain = expectThat(slowResponse('a')).toBeNoted(1).toProbeBody('a').toBeNoted(2);
    expect(seen).toEqual([1]);
    await chain;
    expect(seen).toEqual([1, 2]);
    chain.toBeNoted(3);
    expect(seen).toEqual([1, 2, 3]);
  });

  test('stops at the first failure', async () => {
    seen.length = 0;
    expect(
      await failure(() => expectThat(slowResponse('a')).toProbeBody('b').toBeNoted(1)),
    ).toContain('Received: "a"');
    expect(seen).toEqual([]);
  });

  test('can always be awaited, and then goes on', async () => {
    const awaited = await expectThat(3).toBe(3);
    expect(awaited.value).toBe(3);
    expect(() => awaited.toBe(4)).toThrow('expected 3 to be 4');
    expect(
      await expectThat(slowResponse('a'))
        .toProbeBody('b')
        .catch(() => 'caught'),
    ).toBe('caught');
  });

  test('has resolves and rejects', async () => {
    await expectThat(Promise.resolve(1)).resolves.toBe(1).resolves.not.toBe(2);
    await expectThat(Promise.reject(new Error('no'))).rejects.toThrow('no');
  });

  test('stands for its subject', () => {
    expect(expectThat(plainResponse(404))).toBeNotFound();
    expectThat(expectThat(3)).toBe(3);
  });

  test("takes a user's matcher of any name", () => {
    expect.extend({ isEven: (number) => ({ pass: number % 2 === 0, message: () => 'is odd' }) });
    expectThat(2).isEven();
    expect(() => expectThat(3).isEven()).toThrow('is odd');
  });

  test("does not pass for its subject with the runner's own matchers", () => {
    const chain = expectThat({ password: 'secret' });
    expect(usageError(() => expect(chain).toEqual({}))).toContain('under .value');
    expect(usageError(() => expect(chain).not.toHaveProperty('password'))).toContain('.value');
    expect(usageError(() => expect(chain).not.toHaveLength(1))).toContain('.value');
    expect(usageError(() => 'password' in chain)).toContain('chain.value.password');
  });

  test('misuse', () => {
    expect(usageError(() => expectThat(3).not.toBeGraterThan(1))).toMatchSnapshot();
    expect(usageError(() => expectThat(3).not.not.toBe(3))).toMatchSnapshot();
    expect(usageError(() => expectThat(3) > 2)).toMatchSnapshot();
    expect(usageError(() => expectThat([1]).each().value)).toMatchSnapshot();
    expect(usageError(() => expectThat(3).toMatchInlineSnapshot)).toMatchSnapshot();
  });
});

describe('each', () => {
  test('applies later links to every item', () => {
    expectThat([2, 4]).toHaveLength(2).each().toBeGreaterThan(0).not.toBe(3);
    expectThat(new Set([[1], [2]]))
      .each()
      .each()
      .toBeLessThan(3);
  });

  test('names the item that fails', async () => {
    expect(
      failure(() =>
        expectThat([[2], [4, -1]])
          .each()
          .each()
          .toBeGreaterThan(0),
      ),
    ).toMatchSnapshot();
    expect(failure(() => expectThat([2, 4]).each().not.toBe(4))).toMatchSnapshot();
    expect(
      await failure(() =>
        expectThat([slowResponse('a'), slowResponse('b')])
          .each()
          .toProbeBody('a'),
      ),
    ).toMatchSnapshot();
  });

  test('fails when there is no item', () => {
    expect(failure(() => expectThat([]).each())).toMatchSnapshot();
    expect(
      failure(() =>
        expectThat([[1], []])
          .each()
          .each()
          .not.toBe(2),
      ),
    ).toContain('At item [1]');
  });

  test('misuse', () => {
    expect(usageError(() => expectThat('abc').each())).toMatchSnapshot();
    expect(usageError(() => expectThat([1]).not.each())).toMatchSnapshot();
    expect(usageError(() => expectThat([1]).each(() => false))).toMatchSnapshot();
  });
});

describe('sequence', () => {
  const orders = [{ status: 'paid' }, { status: 'shipped' }];

  test('takes callbacks and values', async () => {
    expectThat(orders)
      .sequence((order) => order.toHaveProperty('status', 'paid'), { status: 'shipped' })
      .toHaveLength(2);
    await expectThat([slowResponse('a'), 1]).sequence((first) => void first.toProbeBody('a'), 1);
  });

  test('fails', async () => {
    expect(failure(() => expectThat(orders).sequence({ status: 'paid' }))).toMatchSnapshot();
    expect(failure(() => expectThat([1, 2]).sequence(1, 3))).toMatchSnapshot();
    expect(failure(() => expectThat([1]).sequence((item) => item.value > 1))).toMatchSnapshot();
    const late = async (item) => {
      await Promise.resolve();
      item.toBe(2);
    };
    expect(await failure(() => expectThat([1]).sequence(late))).toContain('At item [0]');
  });

  test('a callback that takes the chain for the item is refused', () => {
    expect(
      usageError(() => expectThat([orders[0]]).sequence((order) => order.status !== 'paid')),
    ).toMatchSnapshot();
    expect(
      usageError(() => expectThat([[]]).sequence((list) => list.value.length)),
    ).toMatchSnapshot();
    expect(usageError(() => expectThat([]).sequence())).toMatchSnapshot();
    expect(usageError(() => expectThat([1]).sequence((item) => item.toBeNull))).toMatchSnapshot();
  });
});
