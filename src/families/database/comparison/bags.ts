import { unpaired } from '../../../core/index.js';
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

export function isSameBag(these: readonly string[], those: readonly string[]): boolean {
  return these.length === those.length && unpaired(these, those).length === 0;
}

export function isSameList(these: readonly string[], those: readonly string[]): boolean {
  return these.length === those.length && these.every((key, at) => key === those[at]);
}
