import { RULES, type DialectName, type Rule, type TokenType } from './rules.js';

export interface Token {
  type: TokenType;
  /** In upper case for a word, and as written for the rest. */
  text: string;
  start: number;
  end: number;
  /** How many parentheses are open around it. */
  depth: number;
}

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
  for (const [type, scanner] of RULES[dialect]) {
    const end = scanner(sql, start);
    if (end !== undefined) return [type, end];
  }
  return ['symbol', start + 1];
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
