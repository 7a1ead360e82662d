import { cpSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startMariaDb, startPostgres } from '../servers/servers.js';
import { useProject } from './project.js';
import { jest, vitest } from './runners.js';

const require = createRequire(import.meta.url);
const BETTER_SQLITE = require.resolve('better-sqlite3/package.json');
const ADAPTERS = ['pg', 'mariadb', 'better-sqlite3', 'libsql'];

const project = useProject({
  packages: [
    // Prisma would download engines that it does not need, and better-sqlite3 is compiled already.
    '--ignore-scripts',
    `better-sqlite3@${require(BETTER_SQLITE).version}`,
    ...['prisma', '@prisma/client', ...ADAPTERS.map((name) => `@prisma/adapter-${name}`)].map(
      (name) => `${name}@7`,
    ),
    ...['drizzle-orm@0.45', 'kysely@0.28', 'typeorm@1', 'sequelize@6'],
    ...['pg@8', 'postgres@3', 'mysql2@3', 'mariadb@3', 'sqlite3@6', '@libsql/client@0.18'],
    ...['vitest@4', 'jest@30'],
  ],
});

const servers = {};

beforeAll(async () => {
  const binary = 'build/Release/better_sqlite3.node';
  cpSync(
    join(dirname(BETTER_SQLITE), binary),
    join(project.folder, 'node_modules/better-sqlite3', binary),
  );
  const quickly = ['CFLAGS=-O0', 'CXXFLAGS=-O0', 'npm_config_build_from_source=true'];
  await project.succeed('env', ...quickly, 'npm', 'rebuild', 'sqlite3');

  const schema = readFileSync(join(project.folder, 'orms/schema.prisma'), 'utf8');
  // Generating a client needs no engine, but the command fetches one unless it is given a file.
  const offline = ['CHECKPOINT_DISABLE=1', `PRISMA_SCHEMA_ENGINE_BINARY=${process.execPath}`];
  for (const provider of ['postgresql', 'mysql', 'sqlite']) {
    const file = `orms/${provider}.prisma`;
    project.write(file, schema.replaceAll('PROVIDER', provider));
    await project.succeed('env', ...offline, 'prisma', 'generate', '--schema', file);
  }

  servers.postgres = await startPostgres();
  servers.mysql = await startMariaDb();
  const { postgres, mysql } = servers;
  project.write('orms/servers.json', { postgres: postgres.settings, mysql: mysql.settings });
});

afterAll(() => Promise.all(Object.values(servers).map((server) => server.stop())));

// One zone on each side of UTC.
test.each([
  ['Vitest', vitest, 'America/New_York'],
  ['Jest', jest, 'Asia/Kolkata'],
])('every ORM on every driver, under %s', async (_, runner, zone) => {
  const inZone = { ...project, run: (...command) => project.run('env', `TZ=${zone}`, ...command) };
  const { exitCode, output } = await runner.run(inZone, 'orms/*.test.cjs');
  expect(exitCode, output).toBe(0);
  expect(output).toMatch(/Tests:? +\d{2,} passed/);
});
