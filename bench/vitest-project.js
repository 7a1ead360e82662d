import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { time } from './measure.js';

export const FILES = 24;

/**
 * Calls `use` with a function for each suite, which times a whole Vitest run of it. A suite is its
 * `setup` file, if any, and `source(number)`, the text of one test file.
 */
export async function withSuites(suites, use) {
  const project = createProject();
  try {
    const runs = Object.entries(suites).map(([name, suite]) => [
      name,
      addSuite(project, name, suite),
    ]);
    return await use(Object.fromEntries(runs));
  } finally {
    rmSync(project, { recursive: true, force: true });
  }
}

/** The package is copied under node_modules, where Vitest treats it as it does for a user. */
function createProject() {
  const project = mkdtempSync(join(tmpdir(), 'expect-assertive-bench-'));
  mkdirSync(join(project, 'node_modules'));
  for (const name of ['vitest', '@testing-library', 'ajv', 'cheerio']) {
    symlinkSync(resolve('node_modules', name), join(project, 'node_modules', name), 'junction');
  }
  for (const name of ['package.json', 'dist']) {
    cpSync(name, join(project, 'node_modules/expect-assertive', name), { recursive: true });
  }
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
  writeFileSync(join(project, 'empty.js'), '');
  return project;
}

function addSuite(project, name, { setup = './empty.js', source }) {
  const config = { test: { setupFiles: [setup], include: [`${name}/*.test.js`] } };
  writeFileSync(join(project, `${name}.config.js`), `export default ${JSON.stringify(config)};`);
  mkdirSync(join(project, name));
  for (let number = 0; number < FILES; number++) {
    writeFileSync(join(project, name, `${number}.test.js`), source(number));
  }
  const args = [resolve('node_modules/vitest/vitest.mjs'), 'run', '--config', `${name}.config.js`];
  return () => {
    // Each run starts as in a fresh checkout.
    rmSync(join(project, 'node_modules/.cache'), { recursive: true, force: true });
    return time(() => execFileSync(process.execPath, args, { cwd: project }));
  };
}
