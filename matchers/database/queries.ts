import {
  checkBoolean,
  checkCount,
  checkFunction,
  checkName,
  checkOptions,
  checkString,
  checkThat,
  defineMatchers,
  isArray,
  isRegExp,
  type Count,
} from '../../src/core/index.js';
import {
  judgeQueryCount,
  judgeQueryResult,
  judgeReturnedRows,
  type QueryResultOptions,
  type ReturnRowsOptions,
} from '../../src/families/database/index.js';

export interface QueryMatchers<R> {
  /**
   * The query gives exactly those rows, as objects or arrays. Their order counts when the query
   * has its own `ORDER BY`. SQL that would write is refused.
   *
   * @example
   * await expect(db).toReturnRows('SELECT name FROM users WHERE id = ?', [{ name: 'Ada' }], {
   *   params: [1],
   * });
   */
  toReturnRows(sql: string, rows: readonly object[], options?: ReturnRowsOptions): R;
  /**
   * The function runs that many statements on the ORM, pool or connection. `BEGIN`,
   * `COMMIT` and their kin do not count. A failure lists the statements, with repeats grouped.
   *
   * @example
   * await expect(() => listPostsWithAuthors()).toRunQueries(db, { max: 2 });
   */
  toRunQueries(connection: object, count: Count): R;
  /**
   * The SQL gives the same result as the reference or, if they write, leaves the same tables.
   * Both are rolled back. Order counts when the reference has its own `ORDER BY`.
   *
   * @example
   * await expect(db).toMatchQueryResult(submission, 'SELECT name FROM users ORDER BY name');
   * await expect(db).toMatchQueryResult(submission, reference, { require: ['JOIN', /count\(/i] });
   */
  toMatchQueryResult(sql: string, referenceSql: string, options?: QueryResultOptions): R;
}

const checkList = checkThat('an array', isArray);
const checkPhrases = checkThat('a string, a RegExp or an array of them', (phrases) =>
  [phrases].flat().every((phrase) => typeof phrase === 'string' || isRegExp(phrase)),
);

export const queryMatchers = defineMatchers<QueryMatchers<void>>({
  async toReturnRows(context, subject, sql, rows, options) {
    checkName(sql, 'The SQL');
    checkList(rows, 'The rows');
    checkOptions(options, { params: checkList, ordered: checkBoolean });
    return judgeReturnedRows(context, subject, sql, rows, options ?? {});
  },

  async toRunQueries(_, subject, connection, count) {
    checkFunction(subject, 'The subject');
    checkCount(count, 'The count');
    return judgeQueryCount(subject as () => unknown, connection, count);
  },

  async toMatchQueryResult(context, subject, sql, referenceSql, options) {
    checkString(sql, 'The SQL');
    checkName(referenceSql, 'The reference');
    checkOptions(options, {
      ordered: checkBoolean,
      columnOrder: checkBoolean,
      require: checkPhrases,
      forbid: checkPhrases,
    });
    return judgeQueryResult(context, subject, sql, referenceSql, options ?? {});
  },
});
