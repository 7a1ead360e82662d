import { expectThat } from 'expect-assertive';
import { describe, expect, test } from 'vitest';
import { onTestEnd } from '../../src/core/index.js';
import { connectRunner, endedAlone } from '../../src/core/runner/connect.js';
import { slowResponse } from '../support/http.js';
import { usageError } from '../support/messages.js';
import '../support/probe.js';

// The consumer tests show the same through whole runs of each runner.
const hooks = connectRunner(expect, {});
const endTest = (options = {}) => hooks.afterEach({ state: () => expect.getState(), ...options });
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

describe('a forgotten await', () => {
  test('is reported with the name of the matcher, once', () => {
    expect(slowResponse('a')).toProbeBody('b');
    expect(slowResponse('a')).toProbeBody('a');
    expect(usageError(endTest)).toMatchSnapshot();
    expect(endTest).not.toThrow();
  });

  test('is reported even if the verdict came in time', async () => {
    expect(new Response('a')).toProbeBody('a');
    await pause(20);
    expect(usageError(endTest)).toContain('toProbeBody');
  });

  test('is reported for a helper that awaits but is not awaited', async () => {
    const helper = async () => void (await expect(slowResponse('a', {}, 50)).toProbeBody('a'));
    const running = helper();
    await pause(1);
    expect(() => endTest({ sharesExpect: true })).not.toThrow();
    expect(usageError(endTest)).toContain('await that helper too');
    await expect(running).rejects.toThrow('The stream was closed');
  });

  test('is reported for a chain', () => {
    expectThat(slowResponse('a')).toProbeBody('b').toBeOk();
    expect(usageError(endTest)).toMatchSnapshot();
  });

  test("is left to the file's end when it belongs to another test", () => {
    expect(slowResponse('a')).toProbeBody('b');
    hooks.afterEach({ state: () => ({ currentTestName: 'another' }) });
    expect(usageError(hooks.afterAll)).toContain('toProbeBody');
  });
});

test('when the last of overlapping tests ends, whatever still waits is reported', () => {
  expect(slowResponse('a')).toProbeBody('b');
  expect(usageError(() => hooks.afterEach(endedAlone('another')))).toContain('toProbeBody');
});

test('Promise.all counts as awaiting', async () => {
  await Promise.all([
    expect(slowResponse('a')).toProbeBody('a'),
    expect(slowResponse('b')).toProbeBody('b'),
  ]);
  expect(endTest).not.toThrow();
});

describe.concurrent('concurrent tests', () => {
  test.for([1, 30, 60])('do not report each other (%i ms)', async (milliseconds) => {
    await expect(slowResponse('a', {}, milliseconds)).toProbeBody('a');
  });
});

test('a cleanup runs once at the end of its test, unless it is called off', () => {
  const ran = [];
  onTestEnd(() => ran.push('kept'));
  onTestEnd(() => ran.push('called off'))();
  endTest();
  endTest();
  expect(ran).toEqual(['kept']);
});
