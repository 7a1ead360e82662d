import { diffLines, type Explanation } from '../../../core/index.js';
import { isSameBag } from './bags.js';
import { arrangeByName } from './columns.js';
import { compareResults, type Difference } from './results.js';
import type { Snapshot } from './scripts.js';

/** The first difference between two states of the database. */
export function compareEffects(
  expected: Snapshot[],
  received: Snapshot[],
  columnOrder: boolean,
): Difference | undefined {
  const titleOf = ({ type, label }: Snapshot): string => `${type} ${label}`;
  const [wanted, given] = [expected, received].map(
    (objects) => new Map(objects.map((object) => [titleOf(object), object])),
  ) as [Map<string, Snapshot>, Map<string, Snapshot>];

  const missing = [...wanted.keys()].filter((title) => !given.has(title));
  const surplus = [...given.keys()].filter((title) => !wanted.has(title));
  if (missing.length + surplus.length > 0) {
    return () => ({
      where: 'The database afterwards',
      expected: missing.length > 0 ? `the ${missing.join(', ')}` : `no ${surplus.join(', ')}`,
      received: surplus.length > 0 ? `the ${surplus.join(', ')}` : `no ${missing.join(', ')}`,
    });
  }
  for (const title of [...wanted.keys()].sort()) {
    const difference = compareObjects(wanted.get(title), given.get(title), columnOrder);
    if (difference) return () => ({ where: `The ${title} afterwards`, ...difference() });
  }
  return undefined;
}

function compareObjects(
  expected: Snapshot | undefined,
  received: Snapshot | undefined,
  columnOrder: boolean,
): Difference | undefined {
  const [wanted, given] = [expected?.facts ?? [], received?.facts ?? []];
  if (!isSameBag(wanted, given)) return () => explainDefinitions(wanted, given);
  if (!expected?.content || !received?.content) return undefined;

  // Unlike those of a query, the names of a view's columns are part of what it is.
  const [names, others] = [expected.content.columns, received.content.columns];
  if (names.length > 0 && others.length > 0 && !arrangeByName(names, others)) {
    return () => explainDefinitions(names.map(asColumn), others.map(asColumn));
  }
  return compareResults(expected.content, received.content, columnOrder).difference;
}

function asColumn(name: string): string {
  return `column ${name}`;
}

function explainDefinitions(expected: string[], received: string[]): Explanation {
  return {
    expected: 'the definition that the reference gives it',
    received: 'another definition',
    details: [diffLines(expected.toSorted(), received.toSorted())],
  };
}
