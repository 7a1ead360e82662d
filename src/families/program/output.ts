import {
  checkThat,
  compareBytes,
  compareTextByDiff,
  diffText,
  isBytes,
  isText,
  matchesAmong,
  type Bytes,
  type Explanation,
  type Text,
} from '../../core/index.js';
import { bytesOf, isData, isFileContent } from './from-file.js';
import {
  comparableText,
  decode,
  isBinary,
  isSameBytes,
  isSameContent,
  isSameText,
  wholeText,
} from './text.js';
import type { Output } from './types.js';

/** Text, which includes `fromFile(path)`, or bytes, which are compared exactly. */
export type ExpectedOutput = Text | Bytes;

export type Comparison = Pick<Explanation, 'expected' | 'received' | 'details'>;

export const checkExpectedOutput = checkThat(
  'a string, a RegExp, an asymmetric matcher, bytes or fromFile(path)',
  (value) => isText(value) || isBytes(value),
);

export function matchesOutput(output: Output, expected: ExpectedOutput): boolean {
  if (typeof expected === 'string') return isSameText(output, bytesOf(expected));
  if (isBytes(expected)) return isSameBytes(output, bytesOf(expected));
  if (isFileContent(expected)) return isSameContent(output, bytesOf(expected));

  // Both /done$/ and /done\n/ are found in "done\n", and expect.not.… must find neither.
  return matchesAmong([comparableText(output), wholeText(output)], expected);
}

export function compareOutput(output: Output, expected: ExpectedOutput): Comparison {
  if (!isData(expected)) return compareTextByDiff(expected, comparableText(output));

  const bytes = bytesOf(expected);
  if (typeof expected !== 'string' && (isBinary(bytes) || isBinary(output.bytes))) {
    return compareBytes(bytes, output.bytes);
  }
  if (!isBytes(expected))
    return compareTextByDiff(comparableText({ bytes }), comparableText(output));

  // Bytes that hold text read best as text, unless only their encoding differs.
  const [wanted, received] = [decode(bytes), decode(output.bytes)];
  return wanted === received
    ? compareBytes(bytes, output.bytes)
    : { details: [diffText(wanted, received)] };
}
