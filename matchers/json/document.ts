import { checkBoolean, checkOptions, defineMatchers, type Value } from '../../src/core/index.js';
import {
  judgeEqualJson,
  judgeJsonFragment,
  judgeJsonStructure,
  type JsonShape,
} from '../../src/families/json/index.js';

export interface JsonDocumentMatchers<R> {
  /**
   * The whole document equals the value. With `anyOrder`, the order of items counts in no array.
   *
   * @example
   * await expect(response).toEqualJson({ id: expect.any(Number), tags: ['a', 'b'] });
   * await expect(response).toEqualJson([{ id: 2 }, { id: 1 }], { anyOrder: true });
   */
  toEqualJson(value: Value, options?: { anyOrder?: boolean }): R;
  /**
   * One object, at any depth, holds all of the fragment. Objects inside the fragment match
   * partially too; arrays need the same items in the same order.
   *
   * @example
   * await expect(response).toContainJson({ name: 'Ada', address: { city: 'London' } });
   */
  toContainJson(fragment: object): R;
  /**
   * The document has these keys, with these types. `[shape]` is an array whose items all have that
   * shape. With `exact`, objects may have no other keys.
   *
   * @example
   * await expect(response).toHaveJsonStructure({
   *   id: 'integer',
   *   email: 'string|null',
   *   orders: [{ total: Number, meta: 'any' }],
   * });
   */
  toHaveJsonStructure(shape: JsonShape, options?: { exact?: boolean }): R;
}

export const documentMatchers = defineMatchers<JsonDocumentMatchers<void>>({
  toEqualJson(context, subject, value, options) {
    checkOptions(options, { anyOrder: checkBoolean });
    return judgeEqualJson(context, subject, value, options?.anyOrder ?? false);
  },

  toContainJson: (context, subject, fragment) => judgeJsonFragment(context, subject, fragment),

  toHaveJsonStructure(_, subject, shape, options) {
    checkOptions(options, { exact: checkBoolean });
    return judgeJsonStructure(subject, shape, options?.exact ?? false);
  },
});
