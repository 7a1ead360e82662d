/** An import as it is written, before it is resolved. */
export interface Request {
  specifier: string;
  /** Chooses between a package's `import` and `require` exports. */
  loader: 'import' | 'require';
  /** `'inline'` is `import { type A }`, which `verbatimModuleSyntax` keeps at run time. */
  types: 'only' | 'inline' | false;
  /** It is an `import()`, or what a bundler turns into one. */
  isDynamic?: boolean;
  /** It may be an address or a folder, as in `new URL(…)`, so it counts only if it names a file. */
  isOptional?: boolean;
  /** How the specifier stands for many files. */
  many?: Template | Glob | Context;
  /** Where the statement or call starts in the text. */
  offset: number;
}

/** The specifier is partly computed, and has a `*` for each such part. */
export interface Template {
  kind: 'template';
}

/** The specifier is a pattern of `import.meta.glob`. */
export interface Glob {
  kind: 'glob';
  without: string[];
}

/** The specifier is the folder of a `require.context`. */
export interface Context {
  kind: 'context';
  isDeep: boolean;
  filter?: { pattern: string; flags: string };
}

/** A name that a file uses and does not declare, so a framework may import it for the file. */
export interface FreeName {
  name: string;
  isType: boolean;
  offset: number;
}

export interface SyntaxFault {
  message: string;
  offset: number;
}

/** What is being scanned, and for what. */
export interface Source {
  file: string;
  /** Free names take the whole tree, so they are listed only where a framework imports them. */
  withNames: boolean;
}

export interface Scan {
  requests: Request[];
  names?: FreeName[];
  /** The names at the top level, which a component's markup can use. */
  declared?: string[];
  fault?: SyntaxFault;
}

/** A scan of a whole file, with lines. */
export interface FileScan {
  requests: (Request & { line: number })[];
  names: (FreeName & { line: number })[];
  fault?: {
    message: string;
    line: number;
    /** The specifiers that the text seems to hold. Left out when one seems to be computed. */
    mentions?: string[];
  };
}
