import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const RECORD = 'dist/.fingerprint';
const FOLDERS = ['src', 'matchers', 'types', 'scripts/build'];

/** A hash of all that the build reads. The lock file stands for the bundled libraries. */
export function fingerprintOfInputs() {
  const files = [
    ...readdirSync('.').filter((name) => /\.(?:ts|json)$/.test(name)),
    ...FOLDERS.flatMap((folder) =>
      readdirSync(folder, { recursive: true }).map((name) => join(folder, name)),
    ),
  ];
  const hash = createHash('sha256');
  for (const file of files.filter((path) => statSync(path).isFile()).sort()) {
    hash.update(`${file}\0`).update(readFileSync(file));
  }
  return hash.digest('hex');
}

export function isBuiltFrom(fingerprint) {
  return existsSync(RECORD) && readFileSync(RECORD, 'utf8') === fingerprint;
}

export function recordBuild(fingerprint) {
  writeFileSync(RECORD, fingerprint);
}
