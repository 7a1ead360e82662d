import { posix, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runInChain, type Chain } from '../../chain/index.js';
import {
  checkBoolean,
  checkFunction,
  checkOptions,
  checkThat,
  isObject,
  isThenable,
  show,
  UsageError,
} from '../../core/index.js';
import { snapshotOf, type ImportGraph } from './madge/import-graph.js';
import { readPatterns, SPEC, type Spec } from './spec.js';

/** A folder, a file or a glob, or a list of them. */
export type Patterns = string | readonly string[];

export interface ModulesOptions {
  /** The project's folder, which the rule's patterns start from. Default: the working folder. */
  root?: string | URL;
  /** One tsconfig for all files, from `root`. Default: the one that each file belongs to. */
  tsconfig?: string | URL;
  /** Files that are not part of these modules. Imports of them, and through them, still count. */
  exclude?: Patterns;
  /** Takes in test files. Default: only where a pattern names them. */
  tests?: boolean;
  /** A graph from `madgeGraph`, in place of the built-in one. */
  graph?: ImportGraph;
}

/** Files that an architecture rule is about. */
export interface Modules {
  /**
   * The same modules, with these files, packages or unresolved imports taken out of the search.
   *
   * @example
   * expect(modules('src/domain').ignoring('src/domain/legacy.ts')).not.toDependOn('src/db');
   */
  ignoring(patterns: Patterns): Modules;
  /**
   * A part of these modules, with the same options. With a callback it checks the part, and
   * returns the whole, so that calls can follow each other.
   *
   * @example
   * expect(modules('src').module('domain')).not.toDependOn('src/db');
   * modules('src').module('domain', (domain) => domain.not.toDependOn('src/db'));
   */
  module(sub: Patterns, callback?: (part: Modules & Chain<Modules>) => unknown): Modules;
}

const checkPath = checkThat(
  'a path or a file: URL',
  (path) =>
    (typeof path === 'string' && path !== '') || (isObject(path) && path.protocol === 'file:'),
);

/**
 * Selects files for the architecture matchers, where a plain pattern is not enough.
 *
 * @example
 * const api = modules('src', { root: 'packages/api', exclude: 'src/generated' });
 * expect(api).toBeFreeOfCycles();
 */
export function modules(pattern: Patterns, options?: ModulesOptions): Modules {
  checkOptions(options, {
    root: checkPath,
    tsconfig: checkPath,
    exclude: readPatterns,
    tests: checkBoolean,
    graph: snapshotOf,
  });
  const { tsconfig, exclude = [], tests = false, graph } = options ?? {};
  const root = resolve(toPath(options?.root ?? '.'));
  return new ModuleSet({
    patterns: readSomePatterns(pattern),
    root,
    exclude: [exclude].flat(),
    ignoring: [],
    tests,
    tsconfig: tsconfig && resolve(root, toPath(tsconfig)),
    snapshot: graph && snapshotOf(graph),
  });
}

class ModuleSet implements Modules {
  readonly [Symbol.toStringTag] = 'Modules';

  readonly [SPEC]: Spec;

  constructor(spec: Spec) {
    this[SPEC] = spec;
  }

  ignoring(patterns: Patterns): Modules {
    const ignoring = [...this[SPEC].ignoring, ...readPatterns(patterns, 'What to ignore')];
    return new ModuleSet({ ...this[SPEC], ignoring });
  }

  module(sub: Patterns, callback?: (part: Modules & Chain<Modules>) => unknown): Modules {
    const subs = readSomePatterns(sub);
    const patterns = this[SPEC].patterns.flatMap((own) => subs.map((one) => posix.join(own, one)));
    const part = new ModuleSet({ ...this[SPEC], patterns });
    if (arguments.length < 2) return part;

    checkFunction(callback, 'The callback');
    const answer = runInChain(part, (chain) => callback?.(withMethodsOf(part, chain)));
    if (isThenable(answer)) {
      throw new UsageError('The callback of .module() cannot be async. No rule has to be awaited.');
    }
    if (!answer) throw new Error(`The callback of .module(${show(sub)}) returned false.`);
    return this;
  }
}

/** A callback's argument is a chain, as in every scope, and can be narrowed further too. */
function withMethodsOf(part: ModuleSet, chain: Chain<Modules>): Modules & Chain<Modules> {
  const own: Record<PropertyKey, unknown> = {
    [SPEC]: part[SPEC],
    ignoring: part.ignoring.bind(part),
    module: part.module.bind(part),
  };
  return new Proxy(chain, {
    get: (_, key): unknown => (Object.hasOwn(own, key) ? own[key] : Reflect.get(chain, key)),
  }) as Modules & Chain<Modules>;
}

function readSomePatterns(patterns: Patterns): string[] {
  const list = readPatterns(patterns, 'The pattern');
  if (list.length === 0) throw new UsageError('The list of patterns is empty.');
  return list;
}

function toPath(path: string | URL): string {
  const text = String(path);
  return text.startsWith('file:') ? fileURLToPath(text) : text;
}
