import { realpathSync, statSync } from 'node:fs';
import { isAbsolute, relative, sep } from 'node:path';

export function withSlashes(path: string): string {
  return sep === '/' ? path : path.replaceAll(sep, '/');
}

/** `src/a` holds itself and `src/a/x.ts`, but not `src/ab`. */
export function isWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

/** A file as messages name it. Anything that is not a path stays as it is. */
export function displayPath(path: string, root: string): string {
  const isInRoot = isAbsolute(path) && isWithin(path, root);
  return withSlashes(isInRoot ? relative(root, path) || '.' : path);
}

export function kindOf(path: string): 'file' | 'folder' | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory()) return 'folder';
    return stats?.isFile() ? 'file' : undefined;
  } catch {
    // A loop of links, or a name that no file can have.
    return undefined;
  }
}

/** Files are known by their real paths, so that one file reached by two names is one module. */
export function realPath(path: string): string {
  return realpathSync.native(path);
}
