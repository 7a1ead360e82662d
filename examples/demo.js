import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const inExamples = (path) => fileURLToPath(new URL(path, import.meta.url));

function vitest(heading, ...args) {
  console.log(`\n━━ ${heading} ━━`);
  const command = [inExamples('../node_modules/vitest/vitest.mjs'), 'run', ...args];
  return spawnSync(process.execPath, command, { cwd: inExamples('.'), stdio: 'inherit' }).status;
}

/** Whether every test ran and failed, as opposed to the run breaking down. */
function showFailures() {
  const folder = mkdtempSync(join(tmpdir(), 'expect-assertive-demo-'));
  const report = join(folder, 'report.json');
  try {
    const reporters = ['--reporter=default', '--reporter=json', `--outputFile=${report}`];
    vitest('Failures, on purpose', '--mode=failures', ...reporters);
    const { numFailedTests, numTotalTests } = JSON.parse(readFileSync(report, 'utf8'));
    return numTotalTests > 0 && numFailedTests === numTotalTests;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

if (vitest('The examples, which pass') === 0 && showFailures()) {
  console.log('Those failures are the point: they are in examples/failures.demo.js.');
} else {
  process.exitCode = 1;
}
