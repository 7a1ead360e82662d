import {
  compareBytes,
  compareText,
  crlfToLf,
  isAsymmetric,
  isBytes,
  isRegExp,
  isText,
  matchesText,
  mustBe,
  sampleOf,
  toBuffer,
  withoutBom,
  type Bytes,
  type MaybePromise,
  type Text,
  type Verdict,
} from '../../../core/index.js';
import { aboutResponse, type Payload } from '../../../http/response/index.js';
import { sentBytes, withSentBody } from '../as-sent.js';

export function judgeBody(subject: unknown, expected: Text | Bytes): MaybePromise<Verdict> {
  if (!isText(expected) && !isBytes(expected)) {
    const wanted = 'a string, a RegExp, an asymmetric matcher or bytes';
    throw mustBe('The body', wanted, expected, 'To check data, use toEqualJson.');
  }
  return withSentBody(subject, (payload) =>
    isBytes(expected) ? hasBytes(payload, toBuffer(expected)) : hasText(payload, expected),
  );
}

function hasText(payload: Payload, given: Text): Verdict {
  const expected = typeof given === 'string' ? withoutBom(given) : given;
  const text = payload.content.text();
  const received = mentionsReturn(expected) ? text : crlfToLf(text);
  return {
    pass: matchesText(received, expected),
    explain() {
      const { details = [], ...comparison } = compareText(expected, received);
      return aboutResponse(
        payload.response,
        {
          ...comparison,
          expectedNot: expected === '' ? 'a body that is not empty' : undefined,
          details: [invisibleDifference(expected, received), ...details],
        },
        'without body',
      );
    },
  };
}

/** CRLF changes no result, unless the expectation is about it. */
function mentionsReturn(expected: Text): boolean {
  const written = isAsymmetric(expected) ? sampleOf(expected) : expected;
  if (isRegExp(written)) return written.source.includes('\\r');
  return typeof written === 'string' && written.includes('\r');
}

function invisibleDifference(expected: Text, received: string): string | undefined {
  if (typeof expected !== 'string' || expected === received) return undefined;
  if (crlfToLf(expected) === crlfToLf(received)) {
    return `Only the line endings differ: the body has ${received.includes('\r\n') ? 'CRLF' : 'LF'}.`;
  }
  const differsAtEnds = expected.trim() === received.trim();
  return differsAtEnds ? 'Only the whitespace at the start or the end differs.' : undefined;
}

function hasBytes(payload: Payload, expected: Buffer): Verdict {
  const received = sentBytes(payload);
  return {
    pass: received.equals(expected),
    explain: () =>
      aboutResponse(payload.response, compareBytes(expected, received), 'without body'),
  };
}
