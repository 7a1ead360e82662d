import { isQuery, type Statement } from './statements.js';
import type { Token } from './tokens.js';

const AFTER_ORDER_BY = new Set(['LIMIT', 'OFFSET', 'FETCH', 'FOR', 'LOCK']);

/** The query's own `ORDER BY`, as opposed to that of a subquery, a window or an aggregate. */
export function hasOrderBy(statement: Statement): boolean {
  return isQuery(statement) && endOfOrderBy(statement.tokens) !== undefined;
}

/** The same query, with its ties settled by every column of its result. */
export function withTiesBroken(
  statement: Statement,
  columnCount: number,
  direction: 'ASC' | 'DESC',
): Statement {
  const { sql, tokens } = statement;
  const end = endOfOrderBy(tokens);
  if (end === undefined) return statement;
  const keys = Array.from({ length: columnCount }, (_, index) => `, ${index + 1} ${direction}`);
  const added = keys.join('');
  const move = (token: Token): Token =>
    token.start < end
      ? token
      : { ...token, start: token.start + added.length, end: token.end + added.length };
  return {
    ...statement,
    sql: sql.slice(0, end) + added + sql.slice(end),
    tokens: tokens.map(move),
  };
}

function endOfOrderBy(tokens: Token[]): number | undefined {
  // Parentheses around the whole query change nothing.
  const outermost = tokens
    .filter(({ text }) => text !== '(' && text !== ')')
    .reduce((least, { depth }) => Math.min(least, depth), Infinity);
  const own = tokens.filter(({ depth }) => depth === outermost);
  const by = own.findLastIndex(({ text }, at) => text === 'BY' && own[at - 1]?.text === 'ORDER');
  if (by === -1) return undefined;
  const next = own.findIndex(({ text }, at) => at > by + 1 && AFTER_ORDER_BY.has(text));
  return own.at(next === -1 ? -1 : next - 1)?.end;
}
