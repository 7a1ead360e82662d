import type * as Oxc from 'oxc-parser';
import { hostRequire } from './host.js';
import { checkNesting } from './nesting.js';
import { requestsInRecord } from './record.js';
import { scanTree } from './tree.js';
import type { Scan, Source } from './types.js';

export type Language = NonNullable<Oxc.ParserOptions['lang']>;

const STRAY_RETURN = /'return' statement can only be used within a function/;

export function scanScript(source: Source, code: string, lang: Language): Scan {
  checkNesting(code, source.file);
  const { parseSync } = hostRequire('oxc-parser') as typeof Oxc;
  // The parser always serialises its tree. Without the types that takes half the time.
  const parse = (options: Oxc.ParserOptions): Oxc.ParseResult =>
    parseSync('source', code, { lang, astType: 'js', preserveParens: false, ...options });

  let sourceType: Oxc.ParserOptions['sourceType'] = 'unambiguous';
  let result = parse({ sourceType });
  const error = firstError(result);
  if (error) {
    // Only CommonJS has `new.target` at the top level, and only a module may always `await` there.
    sourceType = (['commonjs', 'module'] as const).find(
      (other) => !firstError((result = parse({ sourceType: other }))),
    );
    const fault = { message: error.message, offset: error.labels[0]?.start ?? 0 };
    if (!sourceType) return { requests: [], fault };
  }

  const fullTree = (): Oxc.Program =>
    (lang === 'jsx' ? result : parse({ sourceType, astType: 'ts' })).program;
  const requests = source.withNames ? undefined : requestsInRecord(result, code);
  const scan = requests ? { requests } : scanTree(fullTree(), source);
  if (lang === 'dts') for (const request of scan.requests) request.types = 'only';
  return scan;
}

/** Scans a part of a larger text, and gives the offsets in that. */
export function scanPart(source: Source, code: string, lang: Language, start: number): Scan {
  const { requests, names, declared, fault } = scanScript(source, code, lang);
  const moved = <Part extends { offset: number }>(part: Part): Part => ({
    ...part,
    offset: start + part.offset,
  });
  return {
    requests: requests.map(moved),
    names: names?.map(moved),
    declared,
    fault: fault && moved(fault),
  };
}

export function joinScans(scans: Scan[]): Scan {
  return {
    requests: scans.flatMap(({ requests }) => requests),
    names: scans.flatMap(({ names = [] }) => names),
    declared: scans.flatMap(({ declared = [] }) => declared),
    fault: scans.find(({ fault }) => fault)?.fault,
  };
}

/** The parser reads on after a `return` at the top level, which CommonJS and Astro allow. */
function firstError({ errors }: Oxc.ParseResult): Oxc.OxcError | undefined {
  return errors.find(
    ({ severity, message }) => String(severity) === 'Error' && !STRAY_RETURN.test(message),
  );
}
