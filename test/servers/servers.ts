import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import mysql from 'mysql2/promise';
import pg from 'pg';

const HOST = '127.0.0.1';
const POSTGRES_VERSIONS = '/usr/lib/postgresql';
const START_LIMIT = 50_000;

// Neither server runs as root.
const NOBODY = 65534;
const owner = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : {};

/** Each gives the `settings` to connect with, `run(sql)` as the administrator, and `stop()`. */
export function startPostgres() {
  const versions = existsSync(POSTGRES_VERSIONS) ? readdirSync(POSTGRES_VERSIONS) : [];
  const folders = versions.map((version) => join(POSTGRES_VERSIONS, version, 'bin'));
  const [initdb, postgres] = ['initdb', 'postgres'].map((name) =>
    find(name, folders, 'postgresql'),
  );
  return start({
    user: 'postgres',
    install: (data) => [
      initdb,
      '-D',
      data,
      '-U',
      'postgres',
      '--auth=trust',
      '--no-sync',
      '--no-locale',
      '--encoding=UTF8',
    ],
    serve: (data, port) => [postgres, '-D', data, '-h', HOST, '-p', port, '-k', '', '-F'],
    stopSignal: 'SIGINT',
    async connect(settings) {
      const client = new pg.Client(settings);
      await client.connect();
      return client;
    },
  });
}

export function startMariaDb() {
  const [install, mariadbd] = ['mariadb-install-db', 'mariadbd'].map((name) =>
    find(name, ['/usr/sbin'], 'mariadb-server'),
  );
  const options = (data) => ['--no-defaults', `--datadir=${data}`, '--innodb-log-file-size=8M'];
  return start({
    user: 'root',
    install: (data) => [
      install,
      ...options(data),
      '--auth-root-authentication-method=normal',
      '--skip-test-db',
    ],
    serve: (data, port) => [
      mariadbd,
      ...options(data),
      `--bind-address=${HOST}`,
      `--port=${port}`,
      `--socket=${join(data, 'socket')}`,
      '--character-set-server=utf8mb4',
      '--innodb-flush-log-at-trx-commit=0',
    ],
    stopSignal: 'SIGTERM',
    connect: (settings) => mysql.createConnection(settings),
  });
}

function find(program, folders, debianPackage) {
  const candidates = [...folders, ...process.env.PATH.split(delimiter)];
  const found = candidates.map((folder) => join(folder, program)).find(existsSync);
  if (found) return found;
  throw new Error(
    `${program} was not found; it is in Debian's package ${debianPackage}.\n` +
      'These tests need: apt-get install postgresql mariadb-server',
  );
}

async function start({ user, install, serve, stopSignal, connect }) {
  const folder = mkdtempSync(join(tmpdir(), 'expect-assertive-server-'));
  const options = { ...owner, cwd: folder, stdio: ['ignore', 'ignore', 'pipe'] };
  let server, admin;
  const stop = async () => {
    await admin?.end();
    if (server?.kill(stopSignal)) await once(server, 'exit');
    rmSync(folder, { recursive: true, force: true });
  };

  try {
    if (owner.uid) chownSync(folder, owner.uid, owner.gid);
    const data = join(folder, 'data');
    const [installer, ...installArguments] = install(data);
    execFileSync(installer, installArguments, options);

    const settings = { host: HOST, port: await freePort(), user };
    const [program, ...serveArguments] = serve(data, String(settings.port));
    server = spawn(program, serveArguments, options);
    admin = await whenReady(server, () => connect(settings));
    return { settings, run: (sql) => admin.query(sql), stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

async function freePort() {
  const probe = createServer().listen(0, HOST);
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

async function whenReady(server, connect) {
  let log = '';
  server.stderr.on('data', (chunk) => (log += chunk));
  const deadline = Date.now() + START_LIMIT;
  while (server.exitCode === null && Date.now() < deadline) {
    const connection = await connect().catch(() => sleep(200));
    if (connection) return connection;
  }
  throw new Error(`${server.spawnfile} did not start:\n${log}`);
}

let databases = 0;

/** The settings for a new, empty database. */
export async function newDatabase(server) {
  const database = `test_${++databases}`;
  await server.run(`CREATE DATABASE ${database}`);
  return { ...server.settings, database };
}
