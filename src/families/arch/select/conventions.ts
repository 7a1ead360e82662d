import { basename, dirname, join } from 'node:path';
import { kindOf } from '../paths.js';

// A folder with a common name is special only at the top of a package: `src/build` and
// `src/tests` may well be part of the product.

const TEST_FILE = /\.(?:test|spec|e2e-spec|test-d)\.[cm]?[jt]sx?$/;
const TEST_FOLDER = /^__(?:tests|mocks|fixtures|snapshots)__$/;
const TOP_TEST_FOLDER = /^(?:tests?|e2e)$/;
const TOP_OUTPUT_FOLDER = /^(?:dist|build|out|coverage|\..+)$/;
const TEST_WORD = /(?<![a-z])(?:tests?|spec|e2e|mocks|fixtures)(?![a-z])/;

export function isTestFileName(file: string): boolean {
  return TEST_FILE.test(file);
}

export function isTestFolder(folder: string, root: string): boolean {
  const name = basename(folder);
  return TEST_FOLDER.test(name) || (TOP_TEST_FOLDER.test(name) && isTop(dirname(folder), root));
}

export function isOutputFolder(folder: string, root: string): boolean {
  return TOP_OUTPUT_FOLDER.test(basename(folder)) && isTop(dirname(folder), root);
}

/** Whether a path is, or lies in, a test folder of its own package. */
export function isInTestFolder(path: string, root: string): boolean {
  for (let folder = path; !isTop(folder, root); folder = dirname(folder)) {
    if (isTestFolder(folder, root)) return true;
  }
  return false;
}

export function mentionsTests(glob: string): boolean {
  return TEST_WORD.test(glob);
}

function isTop(folder: string, root: string): boolean {
  return folder === root || dirname(folder) === folder || !!kindOf(join(folder, 'package.json'));
}
