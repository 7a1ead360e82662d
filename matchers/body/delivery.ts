import { checkText, defineMatchers, type Text } from '../../src/core/index.js';
import {
  judgeDownload,
  judgeServerSentEvent,
  judgeStreamed,
  type ServerSentEventSpec,
} from '../../src/families/body/index.js';

export interface DeliveryMatchers<R> {
  /**
   * The body is sent without a length known in advance.
   *
   * @example
   * await expect(response).toBeStreamed();
   */
  toBeStreamed(): R;
  /**
   * `Content-Disposition` is `attachment`, with exactly that file name if one is given.
   *
   * @example
   * expect(response).toBeDownload('orders.csv');
   */
  toBeDownload(filename?: Text): R;
  /**
   * An event with all of these fields arrives. It returns at the match, so the stream may be
   * endless. Each assertion looks from the start of the stream.
   *
   * @example
   * await expect(response).toHaveServerSentEvent({ event: 'progress', json: { percent: 100 } });
   */
  toHaveServerSentEvent(event?: ServerSentEventSpec): R;
}

export const deliveryMatchers = defineMatchers<DeliveryMatchers<void>>({
  toBeStreamed: (_, subject) => judgeStreamed(subject),

  toBeDownload({ argumentCount }, subject, filename) {
    if (argumentCount > 0) checkText(filename, 'The file name');
    return judgeDownload(subject, filename);
  },

  toHaveServerSentEvent: ({ argumentCount, matchesValue }, subject, event) =>
    judgeServerSentEvent(matchesValue, subject, argumentCount > 0 ? (event as object) : {}),
});
