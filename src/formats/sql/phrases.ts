import type { DialectName } from './rules.js';
import { nameOf, tokenize, type Token } from './tokens.js';

// In quotes these are names like any other, which `require` and `forbid` do not mean.
const KEYWORDS = new Set(
  `ALL AND ANY AS BETWEEN BY CASE CROSS DELETE DISTINCT DROP EXCEPT EXISTS FROM FULL GROUP HAVING
  IN INNER INSERT INTERSECT IS JOIN LEFT LIKE LIMIT NATURAL NOT NULL OFFSET ON OR ORDER OUTER OVER
  PARTITION RECURSIVE RIGHT SELECT UNION UPDATE USING VALUES WHERE WINDOW WITH`.split(/\s+/),
);

/** Whether the tokens of `phrase` stand side by side in `tokens`. */
export function hasPhrase(tokens: readonly Token[], phrase: string, dialect: DialectName): boolean {
  const wanted = tokenize(phrase, dialect);
  return tokens.some((_, start) => wanted.every((part, at) => isSame(tokens[start + at], part)));
}

/** The text with every string emptied, and a space in place of every comment. */
export function withoutStrings(sql: string, dialect: DialectName): string {
  let text = '';
  let read = 0;
  const between = (end: number): string =>
    /\S/.test(sql.slice(read, end)) ? ' ' : sql.slice(read, end);
  for (const { type, start, end } of tokenize(sql, dialect)) {
    text += between(start) + (type === 'string' ? "''" : sql.slice(start, end));
    read = end;
  }
  return text + between(sql.length);
}

function isSame(token: Token | undefined, wanted: Token): boolean {
  if (token === undefined) return false;
  if (token.text === wanted.text) return true;
  const name = nameOf(wanted);
  return name !== undefined && !KEYWORDS.has(name) && nameOf(token) === name;
}
