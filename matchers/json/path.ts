import { checkScopeCall } from '../../src/chain/index.js';
import { defineMatchers, type Count, type Value } from '../../src/core/index.js';
import {
  judgeJsonCount,
  judgeJsonPath,
  judgeJsonScope,
  judgeJsonType,
  judgeJsonValue,
  type JsonScope,
  type JsonType,
} from '../../src/families/json/index.js';
import type { JsonPath } from '../../src/formats/json/index.js';

export interface JsonPathMatchers<R> {
  /**
   * The path exists, with that value if one is given. `null` exists. A path that can select many
   * values gives their list, and exists when the list is not empty.
   *
   * @example
   * await expect(response).toHaveJsonPath('data.users[0].name', 'Ada');
   * await expect(response).toHaveJsonPath('data.users.*.id', [1, 2]);
   * await expect(response).not.toHaveJsonPath('$..password');
   */
  toHaveJsonPath(path: JsonPath, value?: Value): R;
  /**
   * The array or object at the path has that many items or keys.
   *
   * @example
   * await expect(response).toHaveJsonCount('data.users', { min: 1 });
   */
  toHaveJsonCount(path: JsonPath, count: Count): R;
  /**
   * The document is an array or object with that many items or keys.
   *
   * @example
   * expect('[1, 2, 3]').toHaveJsonCount(3);
   */
  toHaveJsonCount(count: Count): R;
  /**
   * The value at the path has that type, or one of those. Where the path can select many values,
   * each must have it; with `.not`, none may.
   *
   * @example
   * await expect(response).toHaveJsonType('data.users.*.email', ['string', 'null']);
   */
  toHaveJsonType(path: JsonPath, type: JsonType | readonly JsonType[]): R;
  /**
   * The document has that type, or one of those.
   *
   * @example
   * await expect(response).toHaveJsonType('array');
   */
  toHaveJsonType(type: JsonType | readonly JsonType[]): R;
  /**
   * The path exists, and the callback's assertions on that part of the document pass. A callback
   * that returns `false` fails. It cannot be negated: put `.not` on the links inside.
   *
   * @example
   * await expect(response).toHaveJsonScope('data.user', (user) =>
   *   user.toHaveJsonPath('id', 1).not.toHaveJsonPath('password'),
   * );
   */
  toHaveJsonScope(path: JsonPath, callback: (scope: JsonScope) => unknown): R;
}

export const pathMatchers = defineMatchers<JsonPathMatchers<void>>({
  toHaveJsonPath: (context, subject, path, value) =>
    context.argumentCount > 1
      ? judgeJsonValue(context, subject, path, value)
      : judgeJsonPath(subject, path),

  toHaveJsonCount: (context, subject, first: unknown, second?: unknown) =>
    judgeJsonCount(context, subject, [first, second].slice(0, context.argumentCount)),

  toHaveJsonType: (context, subject, first: unknown, second?: unknown) =>
    judgeJsonType(context, subject, [first, second].slice(0, context.argumentCount)),

  toHaveJsonScope(context, subject, path, callback) {
    checkScopeCall(context, callback);
    return judgeJsonScope(subject, path, callback);
  },
});
