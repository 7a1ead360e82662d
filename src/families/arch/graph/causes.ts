import { isAbsolute } from 'node:path';
import { displayPath } from '../paths.js';
import { generatorOf } from './frameworks.js';
import type { Cause } from './types.js';

export const NO_FILE: Cause = {
  problem: 'cannot be resolved, as no file is there',
  remedy: 'Correct the path, or build or generate the file.',
  isIgnorable: true,
};

export const UNKNOWN_ALIAS: Cause = {
  problem: 'cannot be resolved by any tsconfig or package.json',
  remedy:
    'Add a bundler\'s alias to the tsconfig\'s "paths", a package to the dependencies, ' +
    'and a virtual module to a .d.ts file as `declare module`.',
  isIgnorable: true,
};

export const BUILD_OUTPUT: Cause = {
  problem: 'of build output may stand for a source that the rule is about',
  remedy: 'Import the source, or the package by its name.',
};

export const NO_PRISMA_CLIENT: Cause = {
  problem: 'cannot be followed, as the Prisma client is not generated yet',
  remedy: 'Run "prisma generate".',
};

export const UNPARSABLE: Cause = {
  problem: 'cannot be parsed',
  remedy: 'Correct the syntax.',
  isIgnorable: true,
};

export const UNREAD_LANGUAGE: Cause = {
  problem: 'cannot be read, as the language is not supported',
  remedy: 'Write the rule about the JavaScript that it compiles to.',
  isIgnorable: true,
};

export const UNREAD_STYLES: Cause = {
  problem: 'may import that style sheet, but imports in style sheets are not read',
  remedy: 'Pass a graph from madgeGraph(), which reads them.',
};

export const NO_AUTO_IMPORTS: Cause = {
  problem: 'may use auto-imports, which Nuxt has not declared yet',
  remedy: 'Run "nuxt prepare".',
};

export const IGNORED_TARGET: Cause = {
  problem: 'that "ignoring" hides may lead to the very thing that the rule is about',
  remedy:
    'Take it out of "ignoring", and add an unknown alias to the tsconfig\'s "paths". ' +
    'A known violation goes in "except".',
};

export const SKIPPED_BY_MADGE: Cause = {
  problem: 'could not be resolved by madge',
  remedy: 'Correct the import, or give madgeGraph() the tsConfig or webpackConfig that knows it.',
  isIgnorable: true,
};

export const UNREAD_BY_MADGE: Cause = {
  problem: "cannot be found in madge's graph",
  remedy: 'See the paths and fileExtensions of madgeGraph(), or use the built-in graph.',
  isIgnorable: true,
};

export function missingTsconfig(config: string, base: string, root: string): Cause {
  const command = generatorOf(base);
  const making = command ? `Run "${command}".` : 'Generate that file, or correct the tsconfig.';
  return {
    problem:
      `cannot be resolved, likely as ${displayPath(config, root)} ` +
      `needs ${displayPath(base, root)}, which is missing`,
    remedy: isAbsolute(base) ? making : "Install the project's dependencies.",
  };
}

export function missingWorkspace(name: string): Cause {
  return {
    problem: `cannot be resolved, as no workspace is called ${name}`,
    remedy: 'List its folder in the "workspaces" of package.json, or in pnpm-workspace.yaml.',
  };
}

export function unknownSource(workspace: string): Cause {
  return {
    problem: `cannot be followed to a source file of the workspace ${workspace}`,
    remedy:
      'Export the source under a condition that "customConditions" in the tsconfig names, ' +
      'or map the import to it in "paths".',
  };
}
