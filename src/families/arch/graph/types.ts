import type { Request } from '../scan/types.js';
import type { Manner } from './probe.js';
import type { Tsconfig } from './tsconfig.js';

export type Wanted = Pick<Request, 'specifier' | 'loader' | 'isDynamic'>;

/** One import, with what bears on where it leads. */
export interface Lookup extends Wanted {
  from: string;
  folder: string;
  /** The folder of the nearest package.json, or else the project's root. */
  home: string;
  config: Tsconfig;
  manner: Manner;
}

export interface Destination {
  kind: 'file' | 'package' | 'builtin' | 'unresolved';
  /**
   * A real path, a package with its subpath (`lodash/fp`), or a built-in (`node:fs`). For a file
   * that is missing, the path that it would have, or else the specifier.
   */
  to: string;
  /** The path that the specifier points at, as it is spelt. For a missing file, all it may be at. */
  places?: string[];
  isMissing?: boolean;
  /** Only the compiler goes there, as with the condition `types`. */
  isTypeOnly?: boolean;
  gap?: Gap;
}

/** What is not known about an import. A rule is stopped only where that could change its answer. */
export interface Gap {
  /** Gaps with one cause are listed together. */
  cause: Cause;
  /** What the import may be of, besides `to`. Anything, if it is left out. */
  mayBe?: Destination[];
  /** What that may import in turn. Anything, if it is left out. */
  behind?: Destination[];
  /** Files whose paths end as an unknown alias does. */
  lookalikes?: Destination[];
}

export interface Cause {
  /** Follows "3 imports" or "1 file". */
  problem: string;
  remedy: string;
  /** Leaving it out of the rule may be the right thing to do. */
  isIgnorable?: boolean;
}

/** What an import names, and where that leads. */
export interface Arrow extends Destination {
  specifier: string;
}

export interface Import extends Arrow {
  from: string;
  /** madge gives no lines. */
  line?: number;
  isTypeOnly: boolean;
  isDynamic?: boolean;
  /** The name that a framework imports for the file, when no import is written. */
  autoImported?: string;
}

/** Why some or all of a file's imports are not known. */
export interface Fault {
  cause: Cause;
  message?: string;
  line?: number;
  /** All that the file may import. Anything, if it is left out. */
  mayImport?: Destination[];
}

export interface FileImports {
  imports: Import[];
  fault?: Fault;
}

export interface Graph {
  read(file: string): FileImports;
}

/** What madge found, when it was run. */
export interface Snapshot extends Graph {
  files: string[];
  /** The specifiers that it could not resolve. It does not say which files they are in. */
  skipped: string[];
}

export function fileAt(path: string): Destination {
  return { kind: 'file', to: path };
}
