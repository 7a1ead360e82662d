import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { testDriver } from '../families/database/suites/index.js';
import { sqliteHandle, testPreparedStatements } from '../families/database/suites/sqlite.js';

const run = promisify(execFile);
const NEWER_NODE = 24;
// Not a devDependency, which would stand in for the real Node in every npm script.
const CACHE = resolve('.cache/node');

if (Number.parseInt(process.versions.node) >= NEWER_NODE) {
  const { DatabaseSync } = process.getBuiltinModule('node:sqlite');
  const open = () =>
    sqliteHandle(new DatabaseSync(':memory:', { enableDoubleQuotedStringLiterals: true }));

  testDriver({ name: 'node:sqlite', dialect: 'sqlite', open }, testPreparedStatements);
} else {
  test(`node:sqlite, under Node ${NEWER_NODE}`, { timeout: 300_000 }, async () => {
    const node = resolve(CACHE, 'node_modules/node/bin/node');
    if (!existsSync(node)) {
      await run('npm', [
        'install',
        '--prefix',
        CACHE,
        '--no-audit',
        '--no-fund',
        `node@${NEWER_NODE}`,
      ]);
    }
    const vitest = [
      'node_modules/vitest/vitest.mjs',
      'run',
      '--config',
      'test/servers/vitest.config.ts',
    ];
    const { stdout } = await run(node, [...vitest, '--reporter=dot', 'node-sqlite']).catch(
      (error) => {
        throw new Error(`${error.stdout}\n${error.stderr}`);
      },
    );
    expect(stdout).toMatch(/Tests +\d{3,} passed/);
  });
}
