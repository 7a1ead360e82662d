import { isBuiltin } from 'node:module';
import { checkOptions, UsageError } from '../../../core/index.js';
import { UNPARSABLE, UNREAD_BY_MADGE, UNREAD_LANGUAGE } from '../graph/causes.js';
import { installedPackageAt } from '../graph/packages.js';
import type { Destination, FileImports, Import } from '../graph/types.js';
import { realPath } from '../paths.js';
import { scanFile } from '../scan/file.js';
import { isSourceFile, isStyleSheet, isUnreadSource } from '../scan/kinds.js';
import { noMatch } from '../select/no-match.js';
import { PathPattern } from '../select/pattern.js';
import { readPatterns } from '../spec.js';
import { toImportGraph, type ImportGraph } from './import-graph.js';
import { OPTION_CHECKS, type MadgeOptions } from './options.js';
import { runMadge } from './run.js';

const UNREAD_EXTENSION = /\.(?:[cm]ts|svelte|astro|mdx)$/;
const TYPESCRIPT = /\.tsx?$/;

/**
 * Builds the import graph with madge, which you install, for what only it reads: Sass, Less, and
 * the aliases of RequireJS and webpack. The graph is a snapshot of the files as they are now.
 *
 * @example
 * const graph = await madgeGraph('styles');
 * expect(modules('styles/base', { graph })).not.toDependOn('styles/pages');
 */
export async function madgeGraph(
  paths: string | readonly string[],
  options?: MadgeOptions,
): Promise<ImportGraph> {
  checkOptions(options, OPTION_CHECKS);
  const starts = readPatterns(paths, 'The path').flatMap(existingPaths);
  if (starts.length === 0) throw new UsageError('The list of paths is empty.');

  const { tree, skipped } = await runMadge(starts, options ?? {}, false);
  const files = [...tree.keys()];
  // madge does not mark imports of types, so they are those that a second run leaves out.
  const hasTypes = files.some((file) => TYPESCRIPT.test(file));
  const runtimeTree = hasTypes ? (await runMadge(starts, options ?? {}, true)).tree : tree;

  const byFile = new Map<string, FileImports>();
  for (const [from, imported] of tree) {
    const atRuntime = new Set(runtimeTree.get(from) ?? imported);
    const imports = imported.map((path): Import => {
      return { from, specifier: '', isTypeOnly: !atRuntime.has(path), ...destinationOf(path) };
    });
    byFile.set(from, crossChecked(from, imports));
  }
  return toImportGraph({ files, skipped, read: (file) => byFile.get(file) ?? notInGraph(file) });
}

function existingPaths(text: string): string[] {
  const pattern = new PathPattern(text, realPath(process.cwd()));
  const found = pattern.find(true);
  if (found.length === 0) throw noMatch(pattern);
  return pattern.rest === '' ? [pattern.base] : found.map(({ real }) => real);
}

function destinationOf(path: string): Destination {
  const installed = installedPackageAt(path);
  if (!installed) return { kind: 'file', to: path };
  // madge gives the file that it resolved to, which for TypeScript may be that of the types.
  const name = installed.name.replace(/^@types\/(.+)__/, '@$1/').replace(/^@types\//, '');
  return { kind: 'package', to: name };
}

/**
 * madge drops built-ins, and takes a file that it cannot parse for one without imports. Our own
 * parser supplies both, so that neither slips past a rule.
 */
function crossChecked(from: string, imports: Import[]): FileImports {
  if (isUnreadSource(from)) return { imports, fault: { cause: UNREAD_LANGUAGE } };
  if (!isSourceFile(from)) return { imports };
  if (UNREAD_EXTENSION.test(from)) {
    return { imports, fault: { cause: UNREAD_BY_MADGE, message: 'madge cannot read it' } };
  }

  const { requests, fault } = scanFile(from);
  const builtins = requests
    .filter(({ specifier }) => isBuiltin(specifier) || specifier.startsWith('node:'))
    .map(({ specifier, line, types, isDynamic }): Import => {
      const to = specifier.replace(/^(?:node:)?/, 'node:');
      return { from, specifier, line, isTypeOnly: types !== false, isDynamic, kind: 'builtin', to };
    });
  // If madge found imports, it has read a dialect that we cannot, such as Flow.
  if (!fault || imports.length > 0) return { imports: [...imports, ...builtins] };
  return { imports, fault: { cause: UNPARSABLE, message: fault.message, line: fault.line } };
}

function notInGraph(file: string): FileImports {
  const mayImport = isSourceFile(file) || isStyleSheet(file) || isUnreadSource(file);
  return { imports: [], fault: mayImport ? { cause: UNREAD_BY_MADGE } : undefined };
}
