import {
  checkCount,
  checkName,
  checkOptions,
  defineMatchers,
  type Count,
} from '../../src/core/index.js';
import { judgeRow, judgeRowCount, type Where } from '../../src/families/database/index.js';

export interface RowMatchers<R> {
  /**
   * The table or view has a row with those values. Text is compared exactly; `null`, dates,
   * booleans and JSON work alike in every dialect. A failure shows the nearest rows.
   *
   * @example
   * await expect(db).toHaveRow('users', { email: 'ada@example.com', active: true });
   * await expect(db).not.toHaveRow('audit.events', { user_id: 7 });
   */
  toHaveRow(table: string, where: Where): R;
  /**
   * The table or view has that many rows, or that many with those values.
   *
   * @example
   * await expect(db).toHaveRowCount('users', 3);
   * await expect(db).toHaveRowCount('orders', { min: 1 }, { status: 'paid' });
   */
  toHaveRowCount(table: string, count: Count, where?: Where): R;
  /**
   * The table has a row with those values whose `deleted_at`, or another `column`, is not NULL.
   *
   * @example
   * await expect(db).toHaveSoftDeletedRow('users', { id: 7 });
   */
  toHaveSoftDeletedRow(table: string, where: Where, options?: { column?: string }): R;
}

export const rowMatchers = defineMatchers<RowMatchers<void>>({
  async toHaveRow(context, subject, table, where) {
    checkName(table, 'The table');
    return judgeRow(context, subject, { table, where });
  },

  async toHaveRowCount(context, subject, table, count, where) {
    checkName(table, 'The table');
    checkCount(count, 'The count');
    const question = { table, where: context.argumentCount > 2 ? (where as Where) : {} };
    return judgeRowCount(context, subject, question, count);
  },

  async toHaveSoftDeletedRow(context, subject, table, where, options) {
    checkName(table, 'The table');
    checkOptions(options, { column: checkName });
    return judgeRow(context, subject, { table, where, deletedAt: options?.column ?? 'deleted_at' });
  },
});
