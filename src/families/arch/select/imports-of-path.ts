import { isAbsolute } from 'node:path';
import { isRouteTypes } from '../graph/frameworks.js';
import type { Arrow } from '../graph/types.js';
import { isGlob, PathPattern } from './pattern.js';

const EXTENSION = /\.[cm]?[jt]sx?$/;

/**
 * Matches the imports of a path both before and after the file is generated. Before, only the place
 * that an import points at is known, which may lack the extension or have that of the output.
 * `isThere` says that the pattern selects files, so that it is not just a way to spell an import.
 */
export function importsOfPath(pattern: PathPattern, isThere: boolean): (found: Arrow) => boolean {
  const { text, root } = pattern;
  const stem = new PathPattern(text.replace(EXTENSION, ''), root);
  // "*.js" must not take in TypeScript files, whose imports end so too.
  const isSpelling = !isThere && !(isGlob(text) && EXTENSION.test(text));

  return ({ to, specifier, places = [], isMissing }) => {
    if (!isAbsolute(to)) return false;
    if (pattern.covers(to)) return true;
    if (!isMissing && !isSpelling && !isRouteTypes(specifier)) return false;
    return [to, ...places].some(
      (path) => pattern.covers(path) || stem.covers(path.replace(EXTENSION, '')),
    );
  };
}
