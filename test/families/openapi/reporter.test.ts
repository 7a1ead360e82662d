import { existsSync } from 'node:fs';
import { openApi } from 'expect-assertive';
import { expect, onTestFinished, test, vi } from 'vitest';
import Reporter from '../../../openapi-reporter.js';
import { FOLDER_VARIABLE } from '../../../src/families/openapi/coverage/ledger.js';

// The consumer tests run it in Vitest and Jest, with workers. Here it has Jest's hooks called.

const shop = () => ({
  openapi: '3.1.0',
  info: { title: 'Shop' },
  paths: {
    '/users': { get: { responses: { 200: {} } }, post: { responses: { 201: {}, '4XX': {} } } },
    '/health': { get: { responses: { default: {} } } },
  },
});
const response = (method, url, status) => ({ method, url, status, headers: {} });

function reportOf(options, run) {
  vi.stubEnv(FOLDER_VARIABLE, '');
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  onTestFinished(() => void vi.unstubAllEnvs());
  const reporter = new Reporter({}, options, {});
  try {
    reporter.onRunStart();
    run();
    reporter.onRunComplete();
    expect(existsSync(process.env[FOLDER_VARIABLE])).toBe(false);
    return { text: write.mock.calls.join('').trim(), failure: reporter.getLastError()?.message };
  } finally {
    write.mockRestore();
  }
}

function checkSome() {
  expect(response('GET', '/users', 200)).toMatchOpenApi(shop());
  expect(response('POST', '/users', 422)).toMatchOpenApi(openApi(shop(), { basePath: '/' }));
  expect(response('GET', '/health', 500)).not.toMatchOpenApi(shop(), { status: 200 });
  expect(() => expect(response('POST', '/users', 201)).not.toMatchOpenApi(shop())).toThrow();
}

test('lists what no response has fitted', () => {
  const { text, failure } = reportOf({ minimum: 66 }, checkSome);
  expect(text).toMatchSnapshot();
  expect(failure).toBeUndefined();
});

test('fails the run below the minimum, also if nothing was checked', () => {
  const failures = [checkSome, () => openApi(shop()), () => undefined].map(
    (run) => reportOf({ minimum: 67 }, run).failure,
  );
  expect(failures).toEqual([
    '66.6% of the operations of Shop were checked, but the minimum is 67%.',
    '0% of the operations of Shop were checked, but the minimum is 67%.',
    'No operation was checked, but the minimum is 67%.',
  ]);
});

test('refuses bad options', () => {
  expect(() => new Reporter({ minimum: '80' })).toThrow("from 0 to 100, but it is '80'");
  expect(() => new Reporter({ min: 80 })).toThrow('has no option "min"');
});
