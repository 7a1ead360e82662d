/** An import as it is written, before it is resolved. */
export interface Request {
  specifier: string;
  /** Chooses between a package's `import` and `require` exports. */
  loader: 'import' | 'require';
  /** `'inline'` is `import { type A }`, which `verbatimModuleSyntax` keeps at run time. */
  types: 'only' | 'inline' | false;
  /** The specifier is partly computed, and has a `*` for each such part. */
  isComputed?: boolean;
  /** Where the statement or call starts in the text. */
  offset: number;
}

export interface SyntaxFault {
  message: string;
  offset: number;
}

export interface Scan {
  requests: Request[];
  fault?: SyntaxFault;
}

/** A scan of a whole file, with lines in place of offsets. */
export interface FileScan {
  requests: (Request & { line: number })[];
  fault?: { message: string; line: number };
}
