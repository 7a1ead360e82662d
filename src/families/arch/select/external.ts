import { builtinModules, isBuiltin } from 'node:module';
import { didYouMean, show, UsageError } from '../../../core/index.js';
import type { Packages } from '../graph/packages.js';
import type { Arrow } from '../graph/types.js';
import type { FileSet } from './file-set.js';
import { globMatcher, isGlob } from './pattern.js';

/** What a rule looks for among imports. */
export interface Target {
  name: string;
  matches: (found: Arrow) => boolean;
  /** Its files, when it is part of the project. */
  set?: FileSet;
  isBuiltin?: boolean;
}

// `builtinModules` lacks those that need the prefix, and those of later versions of Node.
const BUILTINS = [...builtinModules, 'quic', 'sea', 'sqlite', 'test', 'test/reporters'].map(
  (name) => name.replace(/^(?:node:)?/, 'node:'),
);

/** A name takes in its subpaths, and a scope its packages. */
export function nameMatcher(pattern: string): (specifier: string) => boolean {
  if (isGlob(pattern)) return globMatcher(pattern);
  const bare = (name: string): string =>
    name.includes('/') ? name.replace(/\.[cm]?js$/, '') : name;
  const wanted = bare(pattern.replace(/\/$/, ''));
  return (specifier) => bare(specifier) === wanted || specifier.startsWith(`${wanted}/`);
}

/** `stdlib`, `node:fs` or `fs`. */
export function builtinTarget(text: string): Target | undefined {
  if (text !== 'stdlib' && !text.startsWith('node:') && !isBuiltin(text)) return undefined;
  const name = text === 'stdlib' ? text : text.replace(/^(?:node:)?/, 'node:');
  const fits = text === 'stdlib' ? () => true : nameMatcher(name);
  if (!BUILTINS.some(fits)) {
    const advice = didYouMean(name, BUILTINS) ?? '';
    throw new UsageError(`${show(text)} is not one of Node's built-in modules. ${advice}`.trim());
  }
  return { name, isBuiltin: true, matches: ({ kind, to }) => kind === 'builtin' && fits(to) };
}

/** A package. The name of a workspace stands for its files, by whatever path they are imported. */
export function packageTarget(name: string, packages: Packages, subject: Iterable<string>): Target {
  const fits = nameMatcher(name);
  const own = new Set([...subject].map((file) => packages.ownerOf(file)));

  const matches = ({ kind, to, specifier }: Arrow): boolean => {
    if (kind !== 'file') return kind === 'package' && fits(to);
    const owner = packages.ownerOf(to);
    if (owner?.name === undefined) return false;
    const isByName = specifier === owner.name || specifier.startsWith(`${owner.name}/`);
    return isByName ? fits(specifier) : !own.has(owner) && fits(owner.name);
  };
  return { name: name.startsWith('*') ? `npm:${name}` : name, matches };
}
