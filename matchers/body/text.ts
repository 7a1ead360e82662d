import {
  checkCount,
  checkInteger,
  checkText,
  defineMatchers,
  type Bytes,
  type Count,
  type Text,
} from '../../src/core/index.js';
import { judgeBody, judgeLine, judgeLineCount } from '../../src/families/body/index.js';

export interface TextMatchers<R> {
  /**
   * The whole body is that string or those bytes, or holds that pattern. `''` is an empty body.
   *
   * @example
   * await expect(response).toHaveBody('pong');
   * await expect(response).toHaveBody(readFileSync('logo.png'));
   */
  toHaveBody(body: Text | Bytes): R;
  /**
   * The line at that index matches. The first is 0 and the last is -1. Lines end in LF or CRLF.
   *
   * @example
   * await expect(response).toHaveLine(-1, /^total: \d+$/);
   */
  toHaveLine(index: number, text: Text): R;
  /**
   * The body has that many lines. A final line break adds none.
   *
   * @example
   * await expect(response).toHaveLineCount({ min: 2 });
   */
  toHaveLineCount(count: Count): R;
}

export const textMatchers = defineMatchers<TextMatchers<void>>({
  toHaveBody: (_, subject, body) => judgeBody(subject, body),

  toHaveLine(_, subject, index, text) {
    checkInteger(index, 'The index');
    checkText(text, 'The line');
    return judgeLine(subject, index, text);
  },

  toHaveLineCount(_, subject, count) {
    checkCount(count, 'The count');
    return judgeLineCount(subject, count);
  },
});
