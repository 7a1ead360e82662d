import { dirname } from 'node:path';
import { isUsageError, joinSome, messageOf } from '../../../core/index.js';
import { remember } from '../maps.js';
import { isWithin, kindOf } from '../paths.js';
import { scanFile } from '../scan/file.js';
import { isSourceFile, isUnreadSource } from '../scan/kinds.js';
import { ALL_AUTO_IMPORTS } from '../scan/names.js';
import type { FileScan, Request } from '../scan/types.js';
import { isRelative, packageNameOf } from '../specifier.js';
import { AutoImports, type AutoImport } from './auto-imports.js';
import { NO_AUTO_IMPORTS, UNPARSABLE, UNREAD_LANGUAGE } from './causes.js';
import { resolveMany } from './computed.js';
import type { Resolver } from './resolver.js';
import type { Destination, Fault, FileImports, Graph, Import } from './types.js';

/**
 * The graph of the files as they are now, read as far as a rule asks. Parsing is kept for the whole
 * process. Resolving is cheap and is done anew, as any added file or changed config can alter it.
 */
export class SourceGraph implements Graph {
  private readonly files = new Map<string, FileImports>();
  private readonly autoImports: AutoImports;

  constructor(private readonly resolver: Resolver) {
    this.autoImports = new AutoImports(resolver.packages);
  }

  read(file: string): FileImports {
    return remember(this.files, file, () => {
      if (isSourceFile(file)) return this.readSource(file);
      return { imports: [], fault: isUnreadSource(file) ? { cause: UNREAD_LANGUAGE } : undefined };
    });
  }

  private readSource(from: string): FileImports {
    const table = this.autoImports.for(from);
    let scan: FileScan;
    try {
      scan = scanFile(from, table !== undefined);
    } catch (error) {
      if (isUsageError(error)) throw error;
      // The import of a file that is not generated yet tells what may lie behind it.
      if (!kindOf(from)) return { imports: [] };
      return { imports: [], fault: { cause: UNPARSABLE, message: messageOf(error) } };
    }
    if (scan.fault) {
      const { message, line, mentions } = scan.fault;
      const mayImport = table ? undefined : mentions?.flatMap((one) => this.resolve(from, one));
      return { imports: [], fault: { cause: UNPARSABLE, message, line, mayImport } };
    }

    const imports = scan.requests
      .filter(({ specifier }) => !(table && ALL_AUTO_IMPORTS.test(specifier)))
      .flatMap((request) => this.importsOf(from, request));
    if (table === 'undeclared') return { imports, fault: undeclaredNames(scan) };
    return { imports: table ? [...imports, ...this.autoImportsOf(from, scan, table)] : imports };
  }

  private resolve(from: string, specifier: string): Destination[] {
    return this.resolver.resolve(from, { specifier, loader: 'import' });
  }

  private importsOf(from: string, request: Request & { line: number }): Import[] {
    const { specifier, line, types, isDynamic, isOptional, many } = request;
    const isErased =
      types === 'inline'
        ? !this.resolver.tsconfigs.of(from).verbatimModuleSyntax
        : types === 'only';
    const found = many
      ? resolveMany(this.resolver, from, request)
      : this.resolver.resolve(from, request);

    return found
      .filter((destination) => !isOptional || this.isThere(from, destination))
      .map(({ kind, to, places, isMissing, gap, isTypeOnly = isErased }) => {
        return { from, specifier, line, isTypeOnly, isDynamic, kind, to, places, isMissing, gap };
      });
  }

  /** A folder is no import of its index, and a file that names itself does not import itself. */
  private isThere(from: string, { kind, to, places = [], isMissing, gap }: Destination): boolean {
    if (kind === 'file') {
      return (
        !isMissing && to !== from && !places.some((place) => to !== place && isWithin(to, place))
      );
    }
    if (kind === 'unresolved') return (gap?.lookalikes ?? []).length > 0;
    const name = kind === 'package' && packageNameOf(to);
    return !!name && this.resolver.packages.isDependency(name, dirname(from));
  }

  /** One for each file or package, at the first use. A value goes before a type. */
  private autoImportsOf(
    from: string,
    { names }: FileScan,
    table: Map<string, AutoImport>,
  ): Import[] {
    const imports = new Map<string, Import>();
    for (const { name, line, isType } of names) {
      const { declaredIn, specifier } = table.get(name) ?? {};
      if (declaredIn === undefined || specifier === undefined) continue;
      for (const found of this.resolve(isRelative(specifier) ? declaredIn : from, specifier)) {
        const earlier = imports.get(found.to);
        if (found.to === from || (earlier && (isType || !earlier.isTypeOnly))) continue;
        imports.set(found.to, {
          ...found,
          from,
          specifier,
          line,
          isTypeOnly: isType,
          autoImported: name,
        });
      }
    }
    return [...imports.values()];
  }
}

/** Any name that Node does not know may be one of the project's. */
function undeclaredNames({ names }: FileScan): Fault | undefined {
  const unknown = names.filter(({ name }) => !(name in globalThis) && !BUILT_IN_NAME.test(name));
  if (unknown.length === 0) return undefined;
  const message = joinSome([...new Set(unknown.map(({ name }) => name))], 3);
  return { cause: NO_AUTO_IMPORTS, line: unknown[0]?.line, message };
}

const BUILT_IN_NAME =
  /^(?:const|arguments|require|module|exports|__\w+|window|document|Record|Partial|Pick|Omit|Readonly|ReturnType|defineNuxtConfig)$/;
