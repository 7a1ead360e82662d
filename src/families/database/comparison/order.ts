import { hasOrderBy, withTiesBroken, type Statement } from '../../../formats/sql/index.js';
import type { Session } from '../connections/types.js';
import { dialectOf } from '../dialects/dialect.js';
import { explainOrder } from '../results/row-diffs.js';
import { showCell, type Row } from '../values/cell.js';
import { isSameBag, isSameList, rowKey } from './bags.js';
import type { Difference } from './results.js';
import { outputsOf, type Output } from './scripts.js';

/** `received` has the rows of `expected`. Those that the reference's `ORDER BY` ties may swap. */
export async function compareOrder(
  session: Session,
  reference: Statement[],
  expected: Output,
  received: Row[],
): Promise<Difference | undefined> {
  const { columns, rows } = expected.result;
  const [wanted, given] = [rows.map(rowKey), received.map(rowKey)];
  if (isSameList(wanted, given)) return undefined;

  const ends = (await endsOfTies(session, reference, expected)) ?? wanted.map((_, at) => at + 1);
  let start = 0;
  for (const end of ends) {
    if (!isSameBag(wanted.slice(start, end), given.slice(start, end))) {
      const shown = (all: Row[]): string[][] => all.map((row) => row.map(showCell));
      return () => explainOrder(columns, shown(rows), shown(received), start);
    }
    start = end;
  }
  return undefined;
}

/**
 * The sort keys need not be in the result, so the database is asked: it sorts once with the ties
 * ascending and once descending. A run of ties ends wherever both have given the same rows so far.
 */
async function endsOfTies(
  session: Session,
  reference: Statement[],
  { statement, result }: Output,
): Promise<number[] | undefined> {
  if (!hasOrderBy(statement)) return undefined;
  const sorted = async (direction: 'ASC' | 'DESC'): Promise<string[]> => {
    const before = reference.slice(0, reference.indexOf(statement));
    const script = [...before, withTiesBroken(statement, result.columns.length, direction)];
    const outputs = await dialectOf(session)
      .isolate(session, script, () => outputsOf(session, script))
      // Some types cannot be sorted.
      .catch(() => []);
    return outputs.at(-1)?.result.rows.map(rowKey) ?? [];
  };
  const [rising, falling] = [await sorted('ASC'), await sorted('DESC')];
  // A LIMIT that cuts through a tie picks other rows each time.
  const keys = result.rows.map(rowKey);
  if (!isSameBag(rising, keys) || !isSameBag(falling, keys)) return undefined;

  const balance = new Map<string, number>();
  const add = (key: string, change: number): void => {
    const count = (balance.get(key) ?? 0) + change;
    if (count === 0) balance.delete(key);
    else balance.set(key, count);
  };
  return rising.flatMap((key, at) => {
    add(key, 1);
    add(falling[at] ?? '', -1);
    return balance.size === 0 ? at + 1 : [];
  });
}
