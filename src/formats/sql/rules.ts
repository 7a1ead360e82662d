export type DialectName = 'sqlite' | 'postgres' | 'mysql';

/** A `name` is a quoted identifier. `hidden` is a comment whose content MySQL executes. */
export type TokenType = 'word' | 'name' | 'string' | 'number' | 'symbol' | 'hidden';

/** Where its token ends, if one starts at `start`. What is left open runs to the end of the text. */
type Scanner = (sql: string, start: number) => number | undefined;

export type Rule = [type: TokenType | 'blank', scanner: Scanner];

function pattern(sticky: RegExp): Scanner {
  return (sql, start) => {
    sticky.lastIndex = start;
    return sticky.test(sql) ? sticky.lastIndex : undefined;
  };
}

/** A loop, as a pattern would overflow the stack on millions of escapes. */
function quoted(opener: string, { backslash = false } = {}): Scanner {
  const quote = opener.at(-1);
  return (sql, start) => {
    if (!sql.startsWith(opener, start)) return undefined;
    for (let at = start + opener.length; at < sql.length; at++) {
      if (sql[at] === quote && sql[at + 1] !== quote) return at + 1;
      if (sql[at] === quote || (backslash && sql[at] === '\\')) at++;
    }
    return sql.length;
  };
}

const nestedComment: Scanner = (sql, start) => {
  if (!sql.startsWith('/*', start)) return undefined;
  const marks = /\/\*|\*\//g;
  marks.lastIndex = start;
  let open = 0;
  for (let mark = marks.exec(sql); mark; mark = marks.exec(sql)) {
    open += mark[0] === '/*' ? 1 : -1;
    if (open === 0) return marks.lastIndex;
  }
  return undefined;
};

const blockComment = pattern(/\/\*[^]*?(?:\*\/|$)/y);

const COMMON_RULES: Rule[] = [
  ['blank', pattern(/[ \t\n\r\f\v\ufeff]+/y)],
  ['number', pattern(/(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy)],
  ['word', pattern(/[a-z_\u0080-\uffff][\w$\u0080-\uffff]*/iy)],
  ['symbol', pattern(/\$\d+|<=>|<>|[<>!:]=|\|\||::/y)],
];

/** The first that fits decides. Any other character is a symbol. */
export const RULES: Record<DialectName, Rule[]> = {
  sqlite: [
    ['blank', pattern(/--[^\n]*/y)],
    ['blank', blockComment],
    ['string', quoted("'")],
    ['name', quoted('"')],
    ['name', quoted('`')],
    ['name', pattern(/\[[^\]]*\]?/y)],
    ...COMMON_RULES,
  ],
  postgres: [
    ['blank', pattern(/--[^\r\n]*/y)],
    ['blank', nestedComment],
    // A comment that is left open is an error here, so it has to reach the database.
    ['symbol', pattern(/\/\*[^]*/y)],
    ['string', quoted("E'", { backslash: true })],
    ['string', quoted("e'", { backslash: true })],
    ['string', pattern(/(\$(?:[a-zA-Z_\u0080-\uffff][\w\u0080-\uffff]*)?\$)[^]*?(?:\1|$)/y)],
    ['string', quoted("'")],
    ['name', quoted('"')],
    ...COMMON_RULES,
  ],
  mysql: [
    ['blank', pattern(/(?:#|--(?![^\0- ]))[^\n]*/y)],
    ['hidden', pattern(/\/\*M?![^]*?(?:\*\/|$)/y)],
    ['blank', blockComment],
    ['string', quoted("'", { backslash: true })],
    ['string', quoted('"', { backslash: true })],
    ['name', quoted('`')],
    ...COMMON_RULES,
  ],
};
