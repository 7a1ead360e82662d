import {
  didYouMean,
  isArray,
  joinSome,
  show,
  UsageError,
  withSample,
} from '../../../core/index.js';
import type { Session } from '../connections/types.js';
import { dialectOf } from '../dialects/dialect.js';
import type { ColumnType } from './column-type.js';
import { containedIn } from './containing.js';
import { isPattern } from './expected.js';

/** `value` in the spelling that the column gives it when it is written: `10:30` is `10:30:00`. */
export async function respell(
  session: Session,
  name: string,
  column: ColumnType,
  value: unknown,
): Promise<unknown> {
  const { element } = column;
  const contained = element && containedIn(value, 'Array');
  if (isArray(contained)) return withSample(value, await respell(session, name, column, contained));

  if (element && isArray(value)) {
    const items: unknown[] = [];
    for (const item of value) {
      const isDimension = isArray(item) && element.kind !== 'json';
      items.push(await respell(session, name, isDimension ? column : element, item));
    }
    return items;
  }
  if (value === null || isPattern(value)) return value;
  return dialectOf(session).respell(session, column, value, (label) => {
    checkLabel(name, column.labels, label);
  });
}

/** No row can hold a label that the enum lacks, so `.not` would always pass. */
function checkLabel(name: string, labels: string[] | undefined, label: string): void {
  if (!labels || labels.includes(label)) return;
  const advice =
    didYouMean(label, labels) ?? `Its labels are: ${joinSome(labels.map((one) => show(one)))}.`;
  throw new UsageError(`The column ${show(name)} has no label ${show(label)}. ${advice}`);
}
