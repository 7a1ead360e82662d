import type { ParseResult, Span } from 'oxc-parser';
import type { Request } from './types.js';

interface Statement extends Span {
  specifier: string;
  entries: { isType: boolean }[];
}

/** No import can be written without one of these words. */
const IMPORT_WORD = /\b(?:import\b(?!\.meta\.(?:env|hot)\b)|require\b|from\s*["'/])/g;
/** These may be renamed in an import, so they count wherever they stand. */
const LOADER_WORD =
  /createRequire|getBuiltinModule|__(?:dirname|filename|non_webpack)|Astro\.glob|\bdefine\(/;
const TYPE_STATEMENT = /^(?:import|export)\s+type\b(?!\s*,|\s+from\s*["'])/;

/**
 * The imports in the parser's module record, which costs a fraction of its tree. The record lacks
 * `require`, `import('x').T`, `export {} from` and more, so the answer is `undefined` when the
 * code has any word that could be such an import.
 */
export function requestsInRecord(result: ParseResult, code: string): Request[] | undefined {
  if (LOADER_WORD.test(code)) return undefined;
  const statements = statementsOf(result);
  if (!coversEveryImportWord([...statements, ...result.comments], code)) return undefined;

  return statements.map(({ specifier, entries, start, end }) => {
    const isInline = entries.length > 0 && entries.every(({ isType }) => isType);
    const types = TYPE_STATEMENT.test(code.slice(start, end)) ? 'only' : isInline && 'inline';
    return { specifier, loader: 'import', types, offset: start };
  });
}

function statementsOf({ module }: ParseResult): Statement[] {
  const byStart = new Map<number, Statement>();
  for (const { start, end, entries } of module.staticExports) {
    const specifier = entries[0]?.moduleRequest?.value;
    if (specifier !== undefined) byStart.set(start, { start, end, entries, specifier });
  }
  // An imported name that is exported again is listed as an export too, at the same place.
  for (const { start, end, entries, moduleRequest } of module.staticImports) {
    byStart.set(start, { start, end, entries, specifier: moduleRequest.value });
  }
  return [...byStart.values()];
}

function coversEveryImportWord(spans: Span[], code: string): boolean {
  spans.sort((a, b) => a.start - b.start);
  let next = 0;
  for (const { index } of code.matchAll(IMPORT_WORD)) {
    while ((spans[next]?.end ?? Infinity) <= index) next++;
    if ((spans[next]?.start ?? Infinity) > index) return false;
  }
  return true;
}
