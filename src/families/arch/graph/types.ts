export interface Destination {
  kind: 'file' | 'package' | 'builtin' | 'unresolved';
  /**
   * A real path, a package with its subpath (`lodash/fp`), or a built-in (`node:fs`). For an
   * unresolved import, the path that it points at, or else its specifier.
   */
  to: string;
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
}

export interface FileImports {
  imports: Import[];
  /** Why the file's imports are not known. */
  fault?: { message: string; line?: number };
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
