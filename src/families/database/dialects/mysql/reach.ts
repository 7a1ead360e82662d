import { nameOf, tokenize, type Token } from '../../../../formats/sql/index.js';
import { texts } from '../../connections/texts.js';
import type { Session } from '../../connections/types.js';

// Each row is a name, and SQL that may run when a statement uses that name.
const DEFINITIONS = `
  SELECT event_object_table AS name, action_statement AS body
  FROM information_schema.triggers WHERE trigger_schema = DATABASE()
  UNION ALL SELECT table_name, view_definition
  FROM information_schema.views WHERE table_schema = DATABASE()
  UNION ALL SELECT routine_name, routine_definition
  FROM information_schema.routines WHERE routine_schema = DATABASE()
  UNION ALL SELECT table_name, column_default
  FROM information_schema.columns WHERE table_schema = DATABASE() AND column_default LIKE 'nextval(%'`;

/** The tokens of a script, and of every trigger, view and routine that it may set off. */
export async function reachOf(session: Session, script: Token[]): Promise<Token[]> {
  const bodies = new Map<string | undefined, string[]>();
  for (const [name, body] of await texts<[string, string]>(session, DEFINITIONS)) {
    bodies.set(name.toUpperCase(), [...(bodies.get(name.toUpperCase()) ?? []), body]);
  }
  const reach = [...script];
  // The loop also visits the tokens that it adds.
  for (const token of reach) {
    const name = nameOf(token);
    for (const body of bodies.get(name) ?? []) reach.push(...tokenize(`;${body}`, 'mysql'));
    bodies.delete(name);
  }
  return reach;
}

/** The statements' verbs that write: not `FOR UPDATE`, nor the functions `INSERT` and `REPLACE`. */
export function writesIn(tokens: Token[]): Set<string> {
  const verbs = tokens.filter(
    ({ text }, at) =>
      /^(INSERT|REPLACE|UPDATE|DELETE)$/.test(text) &&
      tokens[at - 1]?.text !== 'FOR' &&
      (text === 'UPDATE' || tokens[at + 1]?.text !== '('),
  );
  return new Set(verbs.map(({ text }) => text));
}

/** Whether a `SET` clause assigns to a column of that name. */
export function assigns(tokens: Token[], column: string): boolean {
  let setDepth: number | undefined;
  return tokens.some((token, at) => {
    if (token.text === 'SET') setDepth = token.depth;
    if (token.depth === setDepth && /^(WHERE|;)$/.test(token.text)) setDepth = undefined;
    const isTarget = token.depth === setDepth && /^:?=$/.test(tokens[at + 1]?.text ?? '');
    return isTarget && nameOf(token) === column.toUpperCase();
  });
}
