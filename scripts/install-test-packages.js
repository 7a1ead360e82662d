import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

// `npm ci` installs what the build and the demo need. This adds the workspace test/packages, at the
// versions in the lock file, unless it is there already.

const read = (file) => JSON.parse(readFileSync(file, 'utf8'));
const locked = read('package-lock.json').packages;

function isInstalled(name) {
  const manifest = `node_modules/${name}/package.json`;
  return existsSync(manifest) && read(manifest).version === locked[`node_modules/${name}`]?.version;
}

if (!Object.keys(read('test/packages/package.json').devDependencies).every(isInstalled)) {
  console.log('Installing the packages that the tests need. This happens once.');
  execSync('npm install --workspaces --include-workspace-root --no-save', { stdio: 'inherit' });
}
