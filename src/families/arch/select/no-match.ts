import { readdirSync } from 'node:fs';
import { posix } from 'node:path';
import {
  editDistance,
  joinAlternatives,
  joinSome,
  nearest,
  show,
  UsageError,
} from '../../../core/index.js';
import { displayPath, kindOf } from '../paths.js';
import { isGlob, PathPattern } from './pattern.js';

/** The error for a pattern that selects no file. `extra` is a last line of advice. */
export function noMatch(pattern: PathPattern, extra?: string): UsageError {
  const lines = [
    `${show(pattern.text)} matches no file in ${pattern.root}.`,
    advice(pattern),
    extra,
  ];
  return new UsageError(lines.filter(Boolean).join('\n'));
}

export function suggest(names: readonly string[]): string | undefined {
  const shown = names.slice(0, 3).map((name) => show(name));
  return shown.length > 0 ? `Did you mean ${joinAlternatives(shown)}?` : undefined;
}

/** Stricter than `nearest`: this decides whether a name is refused, not what to suggest. */
export function isSlipFor(name: string, meant: string): boolean {
  const shortest = Math.min(name.length, meant.length);
  const tolerance = shortest < 4 ? 0 : shortest < 9 ? 1 : 2;
  const [a, b] = [name.toLowerCase(), meant.toLowerCase()];
  return Math.abs(a.length - b.length) <= 2 && editDistance(a, b) <= tolerance;
}

/** The project's folders and files, from its root. */
export function projectPaths(root: string): string[] {
  const paths = new Set<string>();
  for (const { name } of new PathPattern('.', root).find(false)) {
    for (let path = name; path !== '.' && !paths.has(path); path = posix.dirname(path)) {
      paths.add(path);
    }
  }
  return [...paths];
}

/** The paths that end in `text` or nearly so: `src/db` for `db`. */
export function pathsEndingLike(text: string, root: string): string[] {
  const length = text.split('/').length;
  return projectPaths(root).filter((path) =>
    isSlipFor(text, path.split('/').slice(-length).join('/')),
  );
}

function advice(pattern: PathPattern): string | undefined {
  const { text, base, rest, root } = pattern;
  if (pattern.find(true).length > 0) {
    return 'It holds only tests, which are left out. Ask for them with modules(…, { tests: true }).';
  }
  if (rest === '') return 'The folder is empty.';
  if (kindOf(base) !== 'folder') return undefined;

  const [missing = '', ...below] = rest.split('/');
  const entries = readdirSync(base).filter((name) => !/^(?:\.|node_modules$)/.test(name));
  const folder = displayPath(base, root);
  const close = isGlob(missing) ? [] : closeEntries(missing, entries);
  return (
    suggest(close.map((entry) => posix.join(folder, entry, ...below))) ??
    suggest(pathsEndingLike(text, root)) ??
    suggest(pathsEndingLike(posix.basename(text), root)) ??
    `${folder === '.' ? 'That folder' : folder} holds: ${joinSome(entries) || 'nothing'}`
  );
}

/** The extension may be left out, or be the wrong one. */
function closeEntries(name: string, entries: string[]): string[] {
  const stemOf = (entry: string): string => posix.parse(entry).name;
  const stems = entries.map(stemOf);
  const stem = stemOf(name);
  const close = stems.includes(stem) ? [stem] : nearest(stem, stems);
  const isClose = (other: string): boolean =>
    close.length > 0 ? close.includes(other) : editDistance(stem, other) === 1;
  return entries.filter((entry) => isClose(stemOf(entry)));
}
