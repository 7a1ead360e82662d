import {
  checkThat,
  compareBytes,
  compareTextByDiff,
  diffText,
  isBytes,
  isText,
  matchesAmong,
  show,
  type Bytes,
  type Explanation,
  type Text,
} from '../../core/index.js';
import { bytesOf, isData, isFileContent } from './from-file.js';
import { diffLeniently, isAlike, loosen, optionsSet, type OutputOptions } from './leniency.js';
import { comparableText, decode, isBinary, isSameBytes, wholeText } from './text.js';
import type { Output } from './types.js';

/** Text, which includes `fromFile(path)`, or bytes, which are compared exactly. */
export type ExpectedOutput = Text | Bytes;

export type Comparison = Pick<Explanation, 'expected' | 'received' | 'details'>;

export const checkExpectedOutput = checkThat(
  'a string, a RegExp, an asymmetric matcher, bytes or fromFile(path)',
  (value) => isText(value) || isBytes(value),
);

export function matchesOutput(
  output: Output,
  expected: ExpectedOutput,
  options: OutputOptions,
): boolean {
  if (!isData(expected)) {
    // Both /done$/ and /done\n/ are found in "done\n", and expect.not.… must find neither.
    return matchesAmong(...loosen([comparableText(output), wholeText(output)], expected, options));
  }
  const bytes = bytesOf(expected);
  const isExact = isBytes(expected) || (isFileContent(expected) && isBinary(bytes));
  if (isExact) return isSameBytes(output, bytes);
  return isAlike(comparableText(output), comparableText({ bytes }), options);
}

export function compareOutput(
  output: Output,
  expected: ExpectedOutput,
  options: OutputOptions,
): Comparison {
  if (!isData(expected)) return compareTextByDiff(expected, comparableText(output));

  const bytes = bytesOf(expected);
  if (typeof expected !== 'string' && (isBinary(bytes) || isBinary(output.bytes))) {
    return compareBytes(bytes, output.bytes);
  }
  if (!isBytes(expected)) {
    const texts = [comparableText({ bytes }), comparableText(output)] as const;
    if (optionsSet(options).length === 0) return compareTextByDiff(...texts);
    return isAlike(...texts, options)
      ? { expected: show(texts[0]), received: show(texts[1]) }
      : { details: [diffLeniently(...texts, options)] };
  }

  // Bytes that hold text read best as text, unless only their encoding differs.
  const [wanted, received] = [decode(bytes), decode(output.bytes)];
  return wanted === received
    ? compareBytes(bytes, output.bytes)
    : { details: [diffText(wanted, received)] };
}
