import { dirname, resolve } from 'node:path';
import { isUsageError, messageOf } from '../../../core/index.js';
import { isSourceFile, scanFile } from '../scan/file.js';
import type { FileScan, Request } from '../scan/types.js';
import { filesOfTemplate } from './computed.js';
import { packageNameOf } from './packages.js';
import { isRelative, type Resolver } from './resolver.js';
import { expandAlias } from './tsconfig.js';
import type { Destination, FileImports, Graph } from './types.js';

/**
 * The graph of the files as they are now, read as far as a rule asks. Parsing is kept for the whole
 * process. Resolving is cheap and is done anew, as any added file or changed config can alter it.
 */
export class SourceGraph implements Graph {
  private readonly files = new Map<string, FileImports>();

  constructor(private readonly resolver: Resolver) {}

  read(file: string): FileImports {
    let result = this.files.get(file);
    if (!result) {
      result = isSourceFile(file) ? this.readSource(file) : { imports: [] };
      this.files.set(file, result);
    }
    return result;
  }

  private readSource(from: string): FileImports {
    let scan: FileScan;
    try {
      scan = scanFile(from);
    } catch (error) {
      if (isUsageError(error)) throw error;
      return { imports: [], fault: { message: messageOf(error) } };
    }
    const imports = scan.requests.flatMap((request) => {
      const { specifier, line } = request;
      const isTypeOnly = this.isErased(from, request);
      return this.destinationsOf(from, request).map(({ kind, to }) => {
        return { from, specifier, line, isTypeOnly, kind, to };
      });
    });
    return { imports, fault: scan.fault };
  }

  private isErased(from: string, { types }: Request): boolean {
    if (types !== 'inline') return types === 'only';
    return !this.resolver.tsconfigOf(from)?.tsconfig.compilerOptions.verbatimModuleSyntax;
  }

  private destinationsOf(from: string, { specifier, loader, isComputed }: Request): Destination[] {
    if (!isComputed) return [this.resolver.resolve(from, specifier, loader)];

    const templates = isRelative(specifier)
      ? [resolve(dirname(from), specifier)]
      : expandAlias(specifier, this.resolver.tsconfigOf(from));
    if (templates.length > 0) {
      const files = templates.flatMap(filesOfTemplate).filter((file) => file !== from);
      return files.map((to) => ({ kind: 'file', to }));
    }
    const name = packageNameOf(specifier);
    return name === undefined ? [] : [{ kind: 'package', to: name }];
  }
}
