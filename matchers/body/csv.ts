import { defineMatchers, type Text } from '../../src/core/index.js';
import {
  judgeCsvHeader,
  judgeCsvRows,
  type CsvOptions,
  type CsvRow,
} from '../../src/families/body/index.js';

export interface CsvMatchers<R> {
  /**
   * The first row of the CSV has exactly these names, in this order.
   *
   * @example
   * await expect(response).toHaveCsvHeader(['id', 'name']);
   */
  toHaveCsvHeader(names: readonly Text[], options?: CsvOptions): R;
  /**
   * The rows under the header are exactly these, in this order. An array gives every cell, and an
   * object only the columns that it names. With `header: false` the first row counts too.
   *
   * @example
   * await expect(response).toHaveCsvRows([{ name: 'Ada' }, ['2', /^Grace/]]);
   */
  toHaveCsvRows(rows: readonly CsvRow[], options?: CsvOptions & { header?: boolean }): R;
}

export const csvMatchers = defineMatchers<CsvMatchers<void>>({
  toHaveCsvHeader: (_, subject, names, options) => judgeCsvHeader(subject, names, options),
  toHaveCsvRows: (_, subject, rows, options) => judgeCsvRows(subject, rows, options),
});
