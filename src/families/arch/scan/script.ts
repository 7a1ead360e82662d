import type * as Oxc from 'oxc-parser';
import { hostRequire } from './host.js';
import { checkNesting } from './nesting.js';
import { requestsInRecord } from './record.js';
import { requestsInTree } from './tree.js';
import type { Scan } from './types.js';

export type Language = NonNullable<Oxc.ParserOptions['lang']>;

export function scanScript(file: string, code: string, lang: Language): Scan {
  checkNesting(code, file);
  const { parseSync } = hostRequire('oxc-parser') as typeof Oxc;
  // The parser always serialises its tree. Without the types that takes half the time.
  const parse = (options: Oxc.ParserOptions): Oxc.ParseResult =>
    parseSync('source', code, { lang, astType: 'js', preserveParens: false, ...options });

  let sourceType: Oxc.ParserOptions['sourceType'] = 'unambiguous';
  let result = parse({ sourceType });
  const error = firstError(result);
  if (error) {
    // Only CommonJS may `return` at the top level, and only a module may always `await` there.
    sourceType = (['commonjs', 'module'] as const).find(
      (other) => !firstError((result = parse({ sourceType: other }))),
    );
    const fault = { message: error.message, offset: error.labels[0]?.start ?? 0 };
    if (!sourceType) return { requests: [], fault };
  }

  const fullTree = (): Oxc.Program =>
    (lang === 'jsx' ? result : parse({ sourceType, astType: 'ts' })).program;
  const requests = requestsInRecord(result, code) ?? requestsInTree(fullTree());
  if (lang === 'dts') for (const request of requests) request.types = 'only';
  return { requests };
}

function firstError({ errors }: Oxc.ParseResult): Oxc.OxcError | undefined {
  return errors.find(({ severity }) => String(severity) === 'Error');
}
