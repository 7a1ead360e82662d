import { describe, expect, test } from 'vitest';
import { plainResponse, slowResponse } from '../support/http.js';
import { failure, misuse, usageError } from '../support/messages.js';
import '../support/probe.js';

describe('misuse', () => {
  test.each([
    ['undefined', undefined],
    ['a symbol', Symbol('response')],
    ['a promise', Promise.resolve(plainResponse())],
  ])('%s is no subject', (_, subject) => {
    expect(misuse(subject, 'toBeOk')).toMatchSnapshot();
  });

  test('a surplus argument is not ignored', () => {
    expect(misuse(plainResponse(), 'toBeOk', 201)).toMatchSnapshot();
    expect(misuse(plainResponse(), 'toHaveStatus', 200, 201)).toContain('at most 1 argument');
  });
});

describe('in the runner', () => {
  test('resolves', async () => {
    await expect(Promise.resolve(slowResponse('a'))).resolves.toProbeBody('a');
    const message = await failure(() =>
      expect(Promise.resolve(plainResponse())).resolves.not.toBeOk(),
    );
    expect(message).toContain('expect(received).resolves.not.toBeOk()');
  });

  test('poll', async () => {
    let attempts = 0;
    await expect
      .poll(() => slowResponse(String(++attempts), {}, 1), { interval: 1 })
      .toProbeBody('3');
    expect(attempts).toBe(3);
  });

  test('soft', async () => {
    await expect.soft(slowResponse('a')).toProbeBody('a');
  });

  test('then, catch and finally work on a verdict that waits', async () => {
    const caught = await expect(slowResponse('a'))
      .toProbeBody('b')
      .catch((error) => error.message);
    expect(caught).toContain('Received: "a"');
    expect(
      await expect(slowResponse('a'))
        .toProbeBody('a')
        .finally(() => 0)
        .then(() => 1),
    ).toBe(1);
  });

  test('asymmetric use', () => {
    expect({ response: plainResponse(404) }).toEqual({ response: expect.toBeNotFound() });
    expect({ response: plainResponse(404) }).toEqual({ response: expect.not.toBeOk() });
    expect({ response: plainResponse(200) }).not.toEqual({ response: expect.not.toBeOk() });
  });

  test('asymmetric use cannot wait', () => {
    const message = usageError(() =>
      expect([slowResponse('a')]).toEqual([expect.not.toProbeBody('a')]),
    );
    expect(message).toMatchSnapshot();
  });

  test.each([
    ['a failure that waited', () => expect(slowResponse('a')).toProbeBody('b')],
    ['a usage error', () => expect(42).toBeOk()],
  ])("the stack of %s starts at the user's line", async (_, assertion) => {
    const error = await (async () => assertion())().catch((thrown) => thrown);
    const frames = error.stack.split('\n').filter((line) => /^\s+at (?!.*node_modules)/.test(line));
    expect(frames[0]).toContain('define-matchers.test.ts');
  });
});
