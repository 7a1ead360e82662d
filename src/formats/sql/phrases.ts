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

function isSame(token: Token | undefined, wanted: Token): boolean {
  if (token === undefined) return false;
  if (token.text === wanted.text) return true;
  const name = nameOf(wanted);
  return name !== undefined && !KEYWORDS.has(name) && nameOf(token) === name;
}
