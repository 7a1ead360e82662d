import {
  andThen,
  compareText,
  formatNumber,
  isAsymmetric,
  isBytes,
  isRegExp,
  isText,
  matchesText,
  mustBe,
  plural,
  toBuffer,
  type Bytes,
  type Explanation,
  type MaybePromise,
  type Text,
  type Verdict,
} from '../core/index.js';
import type { Payload } from '../response/index.js';
import { aboutPayload, readSentPayload, sentBytes } from './payload.js';

const BYTES_SHOWN = 16;

export function hasBody(subject: unknown, expected: Text | Bytes): MaybePromise<Verdict> {
  if (!isText(expected) && !isBytes(expected)) {
    const wanted = 'a string, a RegExp, an asymmetric matcher or bytes';
    throw mustBe('The body', wanted, expected, 'To check data, use toEqualJson.');
  }
  return andThen(readSentPayload(subject), (payload) =>
    isBytes(expected) ? hasBytes(payload, toBuffer(expected)) : hasText(payload, expected),
  );
}

function hasText(payload: Payload, given: Text): Verdict {
  const expected = typeof given === 'string' ? given.replace(/^\ufeff/, '') : given;
  const text = payload.content.text();
  const received = mentionsReturn(expected) ? text : text.replaceAll('\r\n', '\n');
  return {
    pass: matchesText(received, expected),
    explain() {
      const { details = [], ...comparison } = compareText(expected, received);
      return aboutPayload(payload, {
        ...comparison,
        expectedNot: expected === '' ? 'a body that is not empty' : undefined,
        details: [invisibleDifference(expected, received), ...details],
      });
    },
  };
}

/** CRLF changes no result, unless the expectation is about it. */
function mentionsReturn(expected: Text): boolean {
  const written = isAsymmetric(expected) ? (expected as { sample?: unknown }).sample : expected;
  if (isRegExp(written)) return written.source.includes('\\r');
  return typeof written === 'string' && written.includes('\r');
}

function invisibleDifference(expected: Text, received: string): string | undefined {
  if (typeof expected !== 'string' || expected === received) return undefined;
  if (expected.replaceAll('\r\n', '\n') === received.replaceAll('\r\n', '\n')) {
    return `Only the line endings differ: the body has ${received.includes('\r\n') ? 'CRLF' : 'LF'}.`;
  }
  const differsAtEnds = expected.trim() === received.trim();
  return differsAtEnds ? 'Only the whitespace at the start or the end differs.' : undefined;
}

function hasBytes(payload: Payload, expected: Buffer): Verdict {
  const received = sentBytes(payload);
  return {
    pass: received.equals(expected),
    explain: () => aboutPayload(payload, compareBytes(expected, received)),
  };
}

function compareBytes(expected: Buffer, received: Buffer): Explanation {
  const isSame = expected.equals(received);
  let offset = 0;
  while (!isSame && expected[offset] === received[offset]) offset++;

  const start = Math.max(offset - BYTES_SHOWN / 4, 0);
  const describe = (bytes: Buffer): string => {
    const hex = bytes.toString('hex', start, start + BYTES_SHOWN).replace(/..\B/g, '$& ');
    const excerpt = [start > 0 && '…', hex, bytes.length > start + BYTES_SHOWN && '…'];
    return `<${excerpt.filter(Boolean).join(' ')}> (${plural(bytes.length, 'byte')})`;
  };
  return {
    expected: describe(expected),
    received: describe(received),
    details: [!isSame && `They first differ at offset ${formatNumber(offset)}.`],
  };
}
