import { dirname, join, relative, resolve } from 'node:path';
import picomatch from 'picomatch';
import { isWithin, kindOf, realPath, withSlashes } from '../paths.js';
import { walk, type Found } from './walk.js';
import * as conventions from './conventions.js';

const GLOB_SYNTAX = /[*?{[]|[@+!]\(/;
const PLAIN_PARENTHESES = /(?<![@+!?*\\])\(([^()|]*)\)/g;
const NEGATED_FOLDER = /!\(([^()/]*)\)\//g;

export function isGlob(text: string): boolean {
  return GLOB_SYNTAX.test(text);
}

/** Matches a path, or any folder above it. */
export function globMatcher(glob: string): (path: string) => boolean {
  const pattern = glob
    .replace(PLAIN_PARENTHESES, '\\($1\\)')
    // Before a slash, picomatch has `!(db)` refuse `dbx` as well.
    .replace(NEGATED_FOLDER, '!(@($1)\\x2f)/');
  // Folders may be called `(group)` or `[...slug]`, so brackets match themselves too.
  const readings = new Set([pattern, pattern.replace(/(?<!\\)[[\]]/g, '\\$&')]);
  const matches = picomatch([...readings], { dot: true, nonegate: true });
  return (path) => matches(path) || foldersAbove(path).some((folder) => matches(folder));
}

/** `a` and `a/b` for `a/b/c`. */
function foldersAbove(path: string): string[] {
  return [...path.matchAll(/(?<=.)\//g)].map(({ index }) => path.slice(0, index));
}

/** A file, a folder or a glob. A folder stands for every file under it, also when a glob finds it. */
export class PathPattern {
  /** The longest start of the pattern that exists. It is taken literally, whatever its name. */
  readonly base: string;
  /** The rest: a glob, a path that does not exist, or nothing. */
  readonly rest: string;
  private readonly matchesRest: (name: string) => boolean;

  constructor(
    readonly text: string,
    readonly root: string,
  ) {
    const whole = resolve(root, text);
    let base = whole;
    while (!kindOf(base) && dirname(base) !== base) base = dirname(base);
    this.base = kindOf(base) ? realPath(base) : base;
    this.rest = withSlashes(relative(base, whole));
    this.matchesRest = this.rest === '' ? () => true : globMatcher(this.rest);
  }

  /** By its path alone: it may be a test, be build output, or not exist. */
  covers(path: string): boolean {
    if (!isWithin(path, this.base)) return false;
    return this.rest === '' || this.matchesRest(withSlashes(relative(this.base, path)));
  }

  /** What it selects. Tests and build output are left out, unless the pattern names them. */
  find(withTests: boolean): Found[] {
    const { base, rest, root } = this;
    if (kindOf(base) !== 'folder') return rest === '' ? [{ name: '', real: base }] : [];
    if (rest !== '' && !isGlob(rest)) return [];

    const keepsTests =
      withTests || conventions.mentionsTests(rest) || conventions.isInTestFolder(base, root);
    const named = rest.split(/[/{,}]/);
    const enters = ({ name, real }: Found): boolean => {
      if (named.includes(name.slice(name.lastIndexOf('/') + 1))) return true;
      if (conventions.isOutputFolder(real, root)) return false;
      return keepsTests || !conventions.isTestFolder(real, root);
    };
    return walk(base, enters).filter(
      ({ name }) => this.matchesRest(name) && (keepsTests || !conventions.isTestFileName(name)),
    );
  }

  /** The outermost folder above a found file that the glob matches, if there is one. */
  matchedFolder(name = ''): string | undefined {
    const folder = foldersAbove(name).find(this.matchesRest);
    return folder && join(this.base, folder);
  }
}

/** The files that a glob matches as other tools read it: by their whole paths, tests included. */
export function filesOfGlob(glob: string, root: string): string[] {
  const { base, rest } = new PathPattern(glob, root);
  if (kindOf(base) !== 'folder') return rest === '' ? [base] : [];
  if (!isGlob(rest)) return [];
  const depth = /\*\*|\{/.test(rest) ? Infinity : rest.split('/').length;
  const fits = picomatch(rest);
  return walk(base, ({ name }) => name.split('/').length < depth && !/(?:^|\/)\./.test(name))
    .filter(({ name }) => fits(name))
    .map(({ real }) => real);
}
