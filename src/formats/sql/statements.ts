import type { DialectName } from './rules.js';
import { tokenize, type Token } from './tokens.js';

export interface Statement {
  /** From its first token to its last, without the semicolon. */
  sql: string;
  /** Their offsets count from the start of `sql`. */
  tokens: Token[];
  /** Such as `SELECT`, `UPDATE` or `CREATE TABLE`. Every statement that only reads is a `SELECT`. */
  kind: string;
}

const QUERY_VERBS = new Set(['SELECT', 'VALUES', 'TABLE']);
const WRITE_VERBS = new Set(['INSERT', 'REPLACE', 'UPDATE', 'DELETE', 'MERGE']);
const SCHEMA_VERBS = new Set(['CREATE', 'ALTER', 'DROP']);
const MODIFIERS = new Set(
  'OR REPLACE TEMP TEMPORARY GLOBAL LOCAL UNLOGGED UNIQUE VIRTUAL RECURSIVE MATERIALIZED CONSTRAINT'.split(
    ' ',
  ),
);

export function splitStatements(sql: string, dialect: DialectName): Statement[] {
  const groups: Token[][] = [];
  let current: Token[] = [];
  let openBlocks = 0;
  for (const token of tokenize(sql, dialect)) {
    if (opensBlock(current, token, dialect)) openBlocks = dialect === 'mysql' ? openBlocks + 1 : 1;
    if (token.text === ';' && openBlocks > 0 && closesBlock(current)) openBlocks--;

    if (token.text === ';' && token.depth === 0 && openBlocks === 0) {
      groups.push(current);
      current = [];
    } else {
      current.push(token);
    }
  }
  return [...groups, current]
    .filter((tokens) => tokens.length > 0)
    .map((tokens) => toStatement(sql, tokens));
}

/** The body of a trigger or a routine holds semicolons that do not end the statement. */
function opensBlock(before: Token[], { text }: Token, dialect: DialectName): boolean {
  if (before[0]?.text !== 'CREATE') return false;
  if (dialect === 'postgres') return text === 'ATOMIC' && before.at(-1)?.text === 'BEGIN';
  return text === 'BEGIN' && /^(TRIGGER|FUNCTION|PROCEDURE|EVENT|DEFINER)$/.test(objectOf(before));
}

/** The `END` of a `CASE` never follows a semicolon. */
function closesBlock(before: Token[]): boolean {
  return before.at(-1)?.text === 'END' && /^(;|BEGIN|ATOMIC)$/.test(before.at(-2)?.text ?? '');
}

function toStatement(script: string, tokens: Token[]): Statement {
  const offset = tokens[0]?.start ?? 0;
  for (const token of tokens) {
    token.start -= offset;
    token.end -= offset;
  }
  const sql = script.slice(offset, offset + (tokens.at(-1)?.end ?? 0));
  return { sql, tokens, kind: kindOf(tokens) };
}

function kindOf(tokens: Token[]): string {
  const opener = tokens.find(({ type, text }) => text !== '(' && type !== 'hidden') ?? tokens[0];
  const verb = opener?.text ?? '';
  if (SCHEMA_VERBS.has(verb)) return `${verb} ${objectOf(tokens)}`.trim();
  if (verb !== 'WITH' && !QUERY_VERBS.has(verb)) return verb;

  const write = verb === 'WITH' ? tokens.find(startsWrite) : undefined;
  return write?.text ?? (tokens.some(({ text }) => text === 'INTO') ? 'SELECT INTO' : 'SELECT');
}

/** Not the function `replace(…)`, nor the `UPDATE` of `FOR UPDATE`. */
function startsWrite({ text }: Token, index: number, tokens: Token[]): boolean {
  if (!WRITE_VERBS.has(text)) return false;
  const follows = tokens[index - 1]?.text ?? '';
  return /^[()]$/.test(follows) && /^(word|name|string)$/.test(tokens[index + 1]?.type ?? '');
}

function objectOf(tokens: Token[]): string {
  return tokens.find(({ text }, index) => index > 0 && !MODIFIERS.has(text))?.text ?? '';
}

export function isQuery({ kind }: Statement): boolean {
  return kind === 'SELECT';
}

export function tokensOf(script: readonly Statement[]): Token[] {
  return script.flatMap(({ tokens }) => tokens);
}
