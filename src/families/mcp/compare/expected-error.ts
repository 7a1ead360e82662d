import {
  checkText,
  didYouMean,
  isAsymmetric,
  isRegExp,
  listing,
  matchesText,
  mustBe,
  show,
  type Text,
} from '../../../core/index.js';
import { codeOf, ERROR_KINDS, withoutSdkPrefix, type McpErrorKind } from '../reply/errors.js';

export function checkErrorKind(kind: unknown): void {
  if (Number.isInteger(kind) || ERROR_KINDS.includes(kind as McpErrorKind)) return;
  const advice =
    (typeof kind === 'string' ? didYouMean(kind, ERROR_KINDS) : undefined) ??
    listing('A message is the second argument. The kinds are:', ERROR_KINDS, String, Infinity);
  throw mustBe('The error', 'a JSON-RPC code or the name of a kind', kind, advice);
}

export function checkMessage(message: unknown): void {
  checkText(message, 'The message');
  if (message === '') {
    throw mustBe('The message', 'some text', message, 'Every message holds that.');
  }
}

/** As in `toThrow`, a string is a part of the message. */
export function hasMessage(received: string, expected: Text | undefined): boolean {
  if (expected === undefined) return true;
  if (typeof expected === 'string') return received.includes(expected);
  // Without its prefix an SDK 1.x message reads as that of 2.x, so anchors hold for both.
  const plain = withoutSdkPrefix(received);
  return matchesText(plain, expected) || (isRegExp(expected) && matchesText(received, expected));
}

export function nameError(kind: McpErrorKind | number | undefined): string {
  if (kind === undefined) return 'a protocol error';
  const code = typeof kind === 'number' ? undefined : codeOf(kind);
  return code === undefined ? `the error ${kind}` : `the error ${kind} (${code})`;
}

export function withMessage(message: Text | undefined): string {
  if (message === undefined) return '';
  if (isAsymmetric(message)) return ` whose message is ${show(message)}`;
  return ` whose message ${isRegExp(message) ? 'matches' : 'holds'} ${show(message)}`;
}
