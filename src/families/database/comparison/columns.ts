import type { Result } from '../connections/types.js';
import { cellKey, isSameBag, isSameList } from './bags.js';

/** For each expected column, the index of the received one that stands for it. */
export type Arrangement = number[];

/** Keeps the search short among many columns that look alike, such as flags. */
const MOST_ATTEMPTS = 10_000;

/** Where both sides use the same names, the names decide. */
export function arrangeByName(expected: string[], received: string[]): Arrangement | undefined {
  const arrangement = expected.map((name) => indexOfName(received, name));
  const isComplete = !arrangement.includes(-1) && new Set(arrangement).size === received.length;
  return isComplete && expected.length === received.length ? arrangement : undefined;
}

function indexOfName(names: string[], wanted: string): number {
  const exact = names.indexOf(wanted);
  return exact !== -1
    ? exact
    : names.findIndex((name) => name.toLowerCase() === wanted.toLowerCase());
}

/** An arrangement that makes the rows equal, or else the likeliest one, for the diff. */
export function arrangeByContent(expected: Result, received: Result): Arrangement {
  const [wanted, given] = [expected, received].map(({ columns, rows }) =>
    columns.map((_, at) => rows.map((row) => cellKey(row[at]))),
  ) as [string[][], string[][]];
  return (
    search(wanted, given, isSameList) ??
    search(wanted, given, isSameBag) ??
    likeliest(expected.columns, received.columns)
  );
}

/** Adds one column at a time, and turns back as soon as the rows so far stop being equal. */
function search(
  wanted: string[][],
  given: string[][],
  isSame: (these: string[], those: string[]) => boolean,
): Arrangement | undefined {
  let attempts = 0;
  const widen = (rows: string[], column: string[]): string[] =>
    column.map((key, row) => `${rows[row] ?? ''},${key}`);

  function extend(chosen: Arrangement, these: string[], those: string[]): Arrangement | undefined {
    const next = wanted[chosen.length];
    if (!next) return chosen;
    const widened = widen(these, next);
    const tried: string[][] = [];
    for (const [index, column] of given.entries()) {
      if (chosen.includes(index) || tried.some((twin) => isSameList(twin, column))) continue;
      if (!isSame(next, column) || ++attempts > MOST_ATTEMPTS) continue;
      tried.push(column);
      const candidate = widen(those, column);
      const stillEqual = chosen.length === 0 || isSame(widened, candidate);
      const found = stillEqual && extend([...chosen, index], widened, candidate);
      if (found) return found;
    }
    return undefined;
  }
  return extend([], [], []);
}

/** By name where one is shared, and the rest in their order. */
function likeliest(expected: string[], received: string[]): Arrangement {
  const named = expected.map((name) => indexOfName(received, name));
  const rest = [...received.keys()].filter((index) => !named.includes(index));
  return named.map((index, at) =>
    index !== -1 && named.indexOf(index) === at ? index : (rest.shift() ?? at),
  );
}
