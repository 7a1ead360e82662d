import type { BlindSpot, MatchesValue } from '../../../core/index.js';
import { readingsFor } from '../values/readings.js';
import { holds } from './conditions.js';
import { findRows, type Search } from './search.js';

export interface Reread {
  search: Search;
  /** Present when the rows that it finds may or may not be the ones that are meant. */
  blindSpot?: BlindSpot;
}

/** For a search that found nothing: the first other reading of its values that finds a row. */
export async function reread(
  { table, conditions }: Search,
  matchesValue: MatchesValue,
): Promise<Reread | undefined> {
  for (const reading of readingsFor(table.session)) {
    const others = conditions.map((condition) => {
      const expected = reading.apply(condition.expected, condition.column);
      const isSame = Object.is(expected, condition.expected);
      return isSame ? condition : holds(table, { ...condition, expected }, matchesValue);
    });
    const changed = others.find((other, at) => other !== conditions[at]);
    const search = { table, conditions: others };
    if (changed && (await findRows(search, [], 1)).length > 0) {
      return { search, blindSpot: reading.blindSpot?.(changed.column.name, changed.expected) };
    }
  }
  return undefined;
}
