import {
  escapeForRegExp,
  formatBytes,
  isArray,
  isAsymmetric,
  isPlainObject,
  SubjectError,
  withSample,
  type Detail,
  type Explanation,
} from '../../../core/index.js';
import type { Exchange } from './exchange.js';

const LONG_BASE64 = /(?<![A-Za-z\d+/])[A-Za-z\d+/]{30}[A-Za-z\d+/]*={0,2}(…?)/g;
const SHORTEST_WHOLE_RUN = 80;
const DEEPEST_ABRIDGED = 6;

/** Where a block holds base64. */
export const DATA_KEYS = ['data', 'blob'];

/** The size and a checksum, so that a diff still shows which data differ. */
export function summariseBytes(bytes: Buffer): string {
  const checksum = bytes.reduce((sum, byte) => (sum * 31 + byte) % 0xfffffd, 1);
  return `[${formatBytes(bytes.length)}, #${checksum.toString(16).padStart(6, '0')}]`;
}

function withoutBase64(text: string): string {
  return text.replace(LONG_BASE64, (run, cut) => {
    // A hash, a number or a path, which the reader may need to see.
    if (!/[A-Z]/.test(run)) return run;
    if (cut) return '[base64]…';
    return run.length < SHORTEST_WHOLE_RUN ? run : summariseBytes(Buffer.from(run, 'base64'));
  });
}

/** An argument as the matcher hint shows it, and no deeper than the hint has room for. */
export function abridge(argument: unknown, depth = 0): unknown {
  if (typeof argument === 'string') return withoutBase64(argument);
  if (depth > DEEPEST_ABRIDGED) return argument;
  if (isArray(argument)) return argument.map((item) => abridge(item, depth + 1));
  if (isAsymmetric(argument) && 'sample' in argument) {
    return withSample(argument, abridge(argument.sample, depth + 1));
  }
  if (!isPlainObject(argument)) return argument;

  const isBlock = ['type', 'mimeType', 'uri'].some((key) => key in argument);
  const entries = Object.entries(argument).map(([key, value]) => {
    const isData = isBlock && DATA_KEYS.includes(key) && typeof value === 'string';
    return [key, isData ? '…' : abridge(value, depth + 1)];
  });
  return Object.fromEntries(entries);
}

/** A server that refuses a token may quote it. */
export function withoutToken(text: string, token: string | undefined): string {
  if (token === undefined) return text;
  // Only as a word of its own, since a test's token can be as short as "t".
  const literal = escapeForRegExp(token);
  return text.replace(new RegExp(`(?<![a-zA-Z\\d])${literal}(?![a-zA-Z\\d])`, 'g'), '***');
}

/** Adds what every MCP failure shows, the request and the log, and takes out base64. */
export function aboutExchange(
  { where, serverLog }: Exchange,
  explanation: Explanation,
): Explanation {
  const { expected, expectedNot, received, details = [] } = explanation;
  return {
    where,
    expected: expected && withoutBase64(expected),
    expectedNot: expectedNot && withoutBase64(expectedNot),
    received: received && withoutBase64(received),
    details: [...details, serverLog?.()].map((detail) => detail && redactDetail(detail)),
  };
}

function redactDetail(detail: Detail): Detail {
  if (typeof detail === 'string') return withoutBase64(detail);
  return {
    expected: detail.expected.map(withoutBase64),
    received: detail.received.map(withoutBase64),
  };
}

/** For a reply that cannot answer the question, with or without `.not`. */
export function refusal(
  { where, serverLog }: Exchange,
  ...paragraphs: (string | undefined)[]
): SubjectError {
  const all = [where, ...paragraphs, serverLog?.()];
  return new SubjectError(withoutBase64(all.filter(Boolean).join('\n\n')));
}
