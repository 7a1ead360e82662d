import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const VERSION = '24.0.0';
const FOLDER = fileURLToPath(new URL('../../.cache/octokit-openapi/', import.meta.url));
const INSIDE = 'package/generated/api.github.com.json';

/**
 * The path of GitHub's OpenAPI document. Its package unpacks to hundreds of megabytes, so it is no
 * dependency: the one file is taken from it on first use.
 */
export function githubDocument() {
  const file = join(FOLDER, `github-${VERSION}.json`);
  if (existsSync(file)) return file;

  mkdirSync(FOLDER, { recursive: true });
  const options = { cwd: FOLDER, stdio: 'pipe', shell: process.platform === 'win32' };
  const archive = `octokit-openapi-${VERSION}.tgz`;
  execFileSync('npm', ['pack', `@octokit/openapi@${VERSION}`, '--pack-destination', '.'], options);
  execFileSync('tar', ['-xzf', archive, INSIDE], options);
  renameSync(join(FOLDER, INSIDE), file);
  for (const name of [archive, 'package']) rmSync(join(FOLDER, name), { recursive: true });
  return file;
}
