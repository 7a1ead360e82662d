import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from '../../test/support/standalone-expect.js';
import { makeUsers, measurePaths } from '../json/paths.js';
import { cost, growth, medians, time } from '../measure.js';

function measurePathsInVitest() {
  const folder = mkdtempSync(join(tmpdir(), 'expect-assertive-bench-'));
  const env = { ...process.env, RESULT_FILE: join(folder, 'result.json') };
  const args = ['node_modules/vitest/vitest.mjs', 'run', '--config', 'bench/json/vitest.config.js'];
  try {
    execFileSync(process.execPath, args, { env });
    return JSON.parse(readFileSync(env.RESULT_FILE, 'utf8'));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function pathRows(runner, { ours, parse, byHand }) {
  const what = `Twenty JSON paths on 5 MB, ${runner}`;
  return [
    cost({ what, ours, peer: 'one JSON.parse', theirs: parse, atMost: 1.5 }),
    cost({ what, ours, peer: 'JSON.parse and twenty toBe', theirs: byHand }),
  ];
}

function anyOrder(count) {
  const users = makeUsers(count);
  const body = JSON.stringify(users);
  const expected = users.toReversed().map((user) => ({ ...user, name: expect.any(String) }));
  return () => time(() => expect(body).toEqualJson(expected, { anyOrder: true }));
}

export default async function measure() {
  const inVitest = measurePathsInVitest();
  const inJest = await measurePaths(expect);
  const unordered = await medians({ small: anyOrder(1000), large: anyOrder(10_000) });

  return [
    ...pathRows('Vitest', inVitest),
    ...pathRows("Jest's expect", inJest),
    growth({ what: 'Twenty JSON paths on 5 MB', small: inVitest.tenth, large: inVitest.ours }),
    growth({ what: 'toEqualJson in any order, 10,000 patterns', ...unordered }),
  ];
}
