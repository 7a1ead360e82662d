import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { cost, inPairs, time } from '../measure.js';

const FILES = 24;
const SETUPS = {
  empty: './empty.js',
  ours: 'expect-assertive/setup',
  jestDom: '@testing-library/jest-dom/vitest',
};

export default async function measure() {
  const project = createProject();
  try {
    const run = (name) => () =>
      time(() => {
        const args = [
          resolve('node_modules/vitest/vitest.mjs'),
          'run',
          '--config',
          `${name}.config.js`,
        ];
        execFileSync(process.execPath, args, { cwd: project });
      });
    const what = `A ${FILES}-file Vitest run with our setup`;
    const besideEmpty = await inPairs(run('ours'), run('empty'), 15);
    const besideJestDom = await inPairs(run('ours'), run('jestDom'), 3);
    return [
      cost({ what, peer: 'an empty setup', ...besideEmpty, atMost: 1.05 }),
      cost({ what, peer: "jest-dom's setup", ...besideJestDom, atMost: 1 }),
    ];
  } finally {
    rmSync(project, { recursive: true, force: true });
  }
}

/** The package is copied under node_modules, where Vitest treats it as it does for a user. */
function createProject() {
  const project = mkdtempSync(join(tmpdir(), 'expect-assertive-bench-'));
  const write = (file, text) => writeFileSync(join(project, file), text);

  mkdirSync(join(project, 'node_modules'));
  for (const name of ['vitest', '@testing-library']) {
    symlinkSync(resolve('node_modules', name), join(project, 'node_modules', name), 'junction');
  }
  for (const name of ['package.json', 'dist']) {
    cpSync(name, join(project, 'node_modules/expect-assertive', name), { recursive: true });
  }

  write('package.json', '{ "type": "module" }');
  write('empty.js', '');
  for (const [name, setup] of Object.entries(SETUPS)) {
    write(`${name}.config.js`, `export default { test: { setupFiles: ['${setup}'] } };`);
  }
  for (let file = 0; file < FILES; file++) {
    write(
      `${file}.test.js`,
      `import { expect, test } from 'vitest';
       test.each([1, 2, 3, 4, 5])('adds %i', (n) => expect(n + ${file}).toBe(${file} + n));`,
    );
  }
  return project;
}
