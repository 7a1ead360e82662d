import { showCell, type Cell, type Row } from '../values/cell.js';
import { plainDecimal } from '../values/numbers.js';

/** The digits of a double that do not depend on the order in which it was added up. */
const SURE_DIGITS = 15;

export function cellKey(cell: Cell | undefined): string {
  const isFraction = cell?.kind === 'number' && cell.text.includes('.');
  if (!isFraction) return showCell(cell);
  return plainDecimal(Number(cell.text).toPrecision(SURE_DIGITS));
}

export function rowKey(row: Row): string {
  return row.map(cellKey).join();
}

/** The items of `these` that `those` has no partner for. Duplicates count. */
export function without<Item>(
  these: readonly Item[],
  those: readonly Item[],
  keyOf: (item: Item) => string,
): Item[] {
  const partners = new Map<string, number>();
  for (const key of those.map(keyOf)) partners.set(key, (partners.get(key) ?? 0) + 1);
  return these.filter((item) => {
    const key = keyOf(item);
    const left = partners.get(key) ?? 0;
    if (left > 0) partners.set(key, left - 1);
    return left === 0;
  });
}

export function isSameBag(these: readonly string[], those: readonly string[]): boolean {
  return these.length === those.length && without(these, those, String).length === 0;
}

export function isSameList(these: readonly string[], those: readonly string[]): boolean {
  return these.length === those.length && these.every((key, at) => key === those[at]);
}
