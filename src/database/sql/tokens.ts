export type DialectName = 'sqlite' | 'postgres' | 'mysql';

export interface Token {
  /** A `name` is a quoted identifier. `hidden` is a comment whose content MySQL executes. */
  type: 'word' | 'name' | 'string' | 'number' | 'symbol' | 'hidden';
  /** In upper case for a word, and as written for the rest. */
  text: string;
  start: number;
  end: number;
  /** How many parentheses are open around it. */
  depth: number;
}

type Rule = [type: Token['type'] | 'blank', pattern: RegExp];

// Whatever is left open runs to the end of the text, and the database reports it.
const STRING = /'[^']*(?:''[^']*)*'?/y;
const DOUBLE_QUOTED = /"[^"]*(?:""[^"]*)*"?/y;
const BACKTICKED = /`[^`]*(?:``[^`]*)*`?/y;
const BLOCK_COMMENT = /\/\*[^]*?(?:\*\/|$)/y;

const COMMON_RULES: Rule[] = [
  ['blank', /[ \t\n\r\f\v\ufeff]+/y],
  ['number', /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy],
  ['word', /[a-z_\u0080-\uffff][\w$\u0080-\uffff]*/iy],
  ['symbol', /\$\d+|<=>|<>|[<>!:]=|\|\||::/y],
];

const RULES: Record<DialectName, Rule[]> = {
  sqlite: [
    ['blank', /--[^\n]*/y],
    ['blank', BLOCK_COMMENT],
    ['string', STRING],
    ['name', DOUBLE_QUOTED],
    ['name', BACKTICKED],
    ['name', /\[[^\]]*\]?/y],
    ...COMMON_RULES,
  ],
  postgres: [
    ['blank', /--[^\r\n]*/y],
    ['string', /e'[^'\\]*(?:(?:''|\\[^]?)[^'\\]*)*'?/iy],
    ['string', /(\$(?:[a-zA-Z_\u0080-\uffff][\w\u0080-\uffff]*)?\$)[^]*?(?:\1|$)/y],
    ['string', STRING],
    ['name', DOUBLE_QUOTED],
    ...COMMON_RULES,
  ],
  mysql: [
    ['blank', /(?:#|--(?![^\0- ]))[^\n]*/y],
    ['hidden', /\/\*M?![^]*?(?:\*\/|$)/y],
    ['blank', BLOCK_COMMENT],
    ['string', /'[^'\\]*(?:(?:''|\\[^]?)[^'\\]*)*'?/y],
    ['string', /"[^"\\]*(?:(?:""|\\[^]?)[^"\\]*)*"?/y],
    ['name', BACKTICKED],
    ...COMMON_RULES,
  ],
};

/** The tokens of `sql`, without white space and comments. Any text can be read. */
export function tokenize(sql: string, dialect: DialectName): Token[] {
  const tokens: Token[] = [];
  let depth = 0;
  for (let start = 0; start < sql.length;) {
    const [type, end] = scan(sql, start, dialect);
    if (type !== 'blank') {
      const text = sql.slice(start, end);
      if (text === ')' && depth > 0) depth--;
      tokens.push({ type, text: type === 'word' ? text.toUpperCase() : text, start, end, depth });
      if (text === '(') depth++;
    }
    start = end;
  }
  return tokens;
}

function scan(sql: string, start: number, dialect: DialectName): [Rule[0], end: number] {
  if (dialect === 'postgres' && sql.startsWith('/*', start)) {
    const end = endOfNestedComment(sql, start);
    return end === undefined ? ['symbol', sql.length] : ['blank', end];
  }
  for (const [type, pattern] of RULES[dialect]) {
    pattern.lastIndex = start;
    if (pattern.test(sql)) return [type, pattern.lastIndex];
  }
  return ['symbol', start + 1];
}

function endOfNestedComment(sql: string, start: number): number | undefined {
  const marks = /\/\*|\*\//g;
  marks.lastIndex = start;
  let open = 0;
  for (let mark = marks.exec(sql); mark; mark = marks.exec(sql)) {
    open += mark[0] === '/*' ? 1 : -1;
    if (open === 0) return marks.lastIndex;
  }
  return undefined;
}

/** The identifier that a token may stand for, unquoted and in upper case. */
export function nameOf({ type, text }: Token): string | undefined {
  if (type === 'word') return text;
  if (type !== 'name') return undefined;
  const quote = text.slice(-1);
  return text
    .slice(1, -1)
    .replaceAll(quote + quote, quote)
    .toUpperCase();
}

export function namesIn(tokens: readonly Token[]): Set<string> {
  return new Set(tokens.flatMap((token) => nameOf(token) ?? []));
}

/** The index of the parenthesis that closes the one at `open`, or of the last token. */
export function closingOf(tokens: readonly Token[], open: number): number {
  let index = open + 1;
  while (index < tokens.length - 1 && tokens[index]?.depth !== tokens[open]?.depth) index++;
  return index;
}

/** One spelling for SQL that differs only in layout, comments, case and the quoting of names. */
export function spell(tokens: readonly Token[]): string {
  const spaced = tokens.map((token, at) => {
    const isTight =
      at === 0 || /^[),.;]$/.test(token.text) || /^[(.]$/.test(tokens[at - 1]?.text ?? '');
    return `${isTight ? '' : ' '}${nameOf(token)?.toLowerCase() ?? token.text}`;
  });
  return spaced.join('');
}
