import { andThen, type MaybePromise, type Verdict } from '../../core/index.js';
import {
  cannotAnswer,
  readPayload,
  withBodyCaveats,
  type Payload,
} from '../../http/response/index.js';

const KEEP_BYTES =
  "Ask the client for bytes: { responseType: 'arraybuffer' } in axios, .responseType('blob') in supertest.";

// JSON that parsing can change without changing its length: keys that JavaScript sorts, numbers
// that it rounds, and escapes that can be written in either case.
const MAY_HAVE_CHANGED = /"\d+":|[:,[]-?[\d.]{16}|^-?[\d.]{16}|\\u/;

/** For questions about the text itself, which JSON written anew from parsed data cannot answer. */
export function withSentBody(
  subject: unknown,
  judge: (payload: Payload) => Verdict,
): MaybePromise<Verdict> {
  return andThen(readPayload(subject), (payload) => {
    checkAsSent(payload);
    return withBodyCaveats(payload, () => judge(payload));
  });
}

function checkAsSent(payload: Payload): void {
  const { content, response } = payload;
  if (!('data' in content.source)) return;
  if (sentLength(payload) === content.bytes().length && !MAY_HAVE_CHANGED.test(content.text())) {
    return;
  }
  throw cannotAnswer(
    response,
    'The response holds parsed data, and not the text that was sent. To check data, use toEqualJson.\n' +
      KEEP_BYTES,
    'without body',
  );
}

/** A client that keeps text may have dropped a byte-order mark, or replaced what was not UTF-8. */
export function sentBytes(payload: Payload): Buffer {
  const { content, response } = payload;
  const bytes = content.bytes();
  if ('bytes' in content.source || !response || bytes.length === 0) return bytes;

  const length = sentLength(payload);
  if (length === undefined ? !content.text().includes('\ufffd') : length === bytes.length) {
    return bytes;
  }
  throw cannotAnswer(
    payload.response,
    `The response holds decoded text, and not the bytes that were sent.\n${KEEP_BYTES}`,
    'without body',
  );
}

function sentLength({ response }: Payload): number | undefined {
  const length = response?.headers.get('content-length');
  return length === undefined || response?.headers.get('content-encoding') ? undefined : +length;
}
