import { posix } from 'node:path';
import { isPlainObject, mustBe, show, UsageError, type Check } from '../../core/index.js';

/** The same on every system: with `/`, and without `.` or `..`. */
export function normalPath(path: string): string {
  return posix.normalize(path.replaceAll('\\', '/'));
}

/** Checks `{ path: content }`, whose paths must name different files inside the folder. */
export function checkFiles(files: unknown, what: string, checkContent: Check): void {
  if (!isPlainObject(files)) throw mustBe(what, 'an object with paths as its keys', files);
  const seen = new Set<string>();
  for (const [path, content] of Object.entries(files)) {
    const normal = normalPath(path);
    if (leavesFolder(normal) || !namesFile(normal)) {
      throw mustBe('The path of a file', "relative, and inside the program's folder", path);
    }
    if (seen.has(normal)) throw new UsageError(`The file ${show(normal)} is named twice.`);
    seen.add(normal);
    checkContent(content, `The content of ${show(path)}`);
  }
}

function leavesFolder(path: string): boolean {
  return /^(?:\/|[a-z]:|\.\.(?:\/|$))/i.test(path);
}

function namesFile(path: string): boolean {
  return path !== '.' && !path.endsWith('/') && !path.includes('\0');
}
