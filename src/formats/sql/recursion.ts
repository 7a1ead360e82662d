import type { Statement } from './statements.js';
import { closingOf, nameOf, namesIn, type Token } from './tokens.js';

export interface Recursion {
  /** As it is written. */
  name: string;
  /** The `WITH` clause up to and including it. */
  definition: string;
}

/** The common table expressions that read from themselves. */
export function recursionsIn({ sql, tokens }: Statement): Recursion[] {
  return tokens.flatMap((opener, index) => {
    if (opener.text !== 'WITH') return [];
    return expressionsAfter(tokens, index)
      .filter(({ name, body }) => {
        const names = namesIn(body);
        return names.has('UNION') && names.has(nameOf(name) ?? '');
      })
      .map(({ name, body }) => ({
        name: sql.slice(name.start, name.end),
        definition: sql.slice(opener.start, body.at(-1)?.end),
      }));
  });
}

/** Reads `name [(columns)] AS [[NOT] MATERIALIZED] (body)`, for as long as a comma follows. */
function expressionsAfter(tokens: Token[], opener: number): { name: Token; body: Token[] }[] {
  const expressions = [];
  let at = tokens[opener + 1]?.text === 'RECURSIVE' ? opener + 1 : opener;
  do {
    const name = tokens[++at];
    at = tokens[at + 1]?.text === '(' ? closingOf(tokens, at + 1) + 1 : at + 1;
    while (/^(AS|NOT|MATERIALIZED)$/.test(tokens[at]?.text ?? '')) at++;
    if (!name || tokens[at]?.text !== '(') break;

    const end = closingOf(tokens, at) + 1;
    expressions.push({ name, body: tokens.slice(at, end) });
    at = end;
  } while (tokens[at]?.text === ',');
  return expressions;
}
