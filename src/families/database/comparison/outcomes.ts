import { joinSome, plural, type Explanation } from '../../../core/index.js';
import { hasOrderBy, type Statement } from '../../../formats/sql/index.js';
import type { Session } from '../connections/types.js';
import { compareEffects } from './effects.js';
import { compareOrder } from './order.js';
import { compareResults, type Difference } from './results.js';
import type { Outcome } from './scripts.js';

export interface Rules {
  session: Session;
  reference: Statement[];
  ordered?: boolean;
  columnOrder: boolean;
}

/** The first way in which a run differs from one of the reference. */
export async function compareOutcomes(
  expected: Outcome,
  received: Outcome,
  { session, reference, ordered, columnOrder }: Rules,
): Promise<Difference | undefined> {
  const effect = compareEffects(expected.objects, received.objects, columnOrder);
  if (effect) return effect;

  const counts = [expected, received].map(({ outputs }) => plural(outputs.length, 'result'));
  if (counts[0] !== counts[1]) return () => ({ expected: counts[0], received: counts[1] });

  for (const [at, output] of expected.outputs.entries()) {
    const given = received.outputs[at]?.result ?? { columns: [], rows: [] };
    const comparison = compareResults(output.result, given, columnOrder);
    let { difference } = comparison;
    if (!comparison.difference && (ordered ?? hasOrderBy(output.statement))) {
      difference = await compareOrder(session, reference, output, comparison.arranged);
    }
    if (!difference) continue;
    const where =
      expected.outputs.length > 1 ? `Result ${at + 1} of ${expected.outputs.length}` : undefined;
    return () => ({ where, ...difference() });
  }
  return undefined;
}

/** Other statements may have the same effect, so this only helps to explain a difference. */
export function explainStatements(
  expected: Statement[],
  received: Statement[],
): Explanation | undefined {
  const [wanted, given] = [expected, received].map((script) => script.map(({ kind }) => kind)) as [
    string[],
    string[],
  ];
  if (wanted.length !== given.length) {
    const describe = (kinds: string[]): string =>
      `${plural(kinds.length, 'statement')}${kinds.length > 0 ? `: ${joinSome(kinds)}` : ''}`;
    return { expected: describe(wanted), received: describe(given) };
  }
  const at = wanted.findIndex((kind, index) => kind !== given[index]);
  if (at === -1) return undefined;
  return {
    where: wanted.length > 1 ? `Statement ${at + 1} of ${wanted.length}` : undefined,
    expected: `a statement of the kind ${wanted[at]}`,
    received: `a statement of the kind ${given[at]}`,
  };
}
