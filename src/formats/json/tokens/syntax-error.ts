import { printParseErrorCode, visit } from 'jsonc-parser';
import {
  escapeUnprintable,
  formatNumber,
  settings,
  SubjectError,
  tooDeep,
} from '../../../core/index.js';

interface Fault {
  offset: number;
  reason: string;
}

const REASONS: Record<ReturnType<typeof printParseErrorCode>, string> = {
  InvalidSymbol: 'unexpected text',
  InvalidNumberFormat: 'a malformed number',
  PropertyNameExpected: 'expected a key in double quotes',
  ValueExpected: 'expected a value',
  ColonExpected: 'expected a colon',
  CommaExpected: 'expected a comma',
  CloseBraceExpected: 'expected a closing }',
  CloseBracketExpected: 'expected a closing ]',
  EndOfFileExpected: 'more text after the value',
  InvalidCommentToken: 'a comment',
  UnexpectedEndOfComment: 'a comment',
  UnexpectedEndOfString: 'a string that is not closed',
  UnexpectedEndOfNumber: 'a malformed number',
  InvalidUnicode: 'a string with a malformed \\u escape',
  InvalidEscapeCharacter: 'a string with an unknown escape',
  InvalidCharacter: 'a string with a raw control character',
  '<unknown ParseErrorCode>': 'unexpected text',
};
const SHOWN_BEFORE = 40;
const SHOWN_AFTER = 80;

/** Says where and why `JSON.parse` refused a text: its own message often has no position. */
export function invalidJson(text: string, what: string): SubjectError {
  if (text.trim() === '') return new SubjectError(`${what} is empty, which is not valid JSON.`);

  const { offset, reason } = firstFault(text, what);
  const place = describePosition(text, offset);
  return new SubjectError(
    `${what} is not valid JSON: ${reason} at ${place}.\n\n${pointAt(text, offset)}`,
  );
}

function firstFault(text: string, what: string): Fault {
  let fault: Fault | undefined;
  let depth = 0;
  const enter = (): void => {
    if (++depth > settings().maxDepth) throw tooDeep(what);
  };
  const leave = (): void => void depth--;

  try {
    visit(
      text,
      {
        onObjectBegin: enter,
        onArrayBegin: enter,
        onObjectEnd: leave,
        onArrayEnd: leave,
        onError(code, offset) {
          fault = { offset, reason: REASONS[printParseErrorCode(code)] };
          throw new Error('The parser has no other way to stop at the first fault.');
        },
      },
      { disallowComments: true },
    );
  } catch (error) {
    if (!fault) throw error;
  }
  return fault ?? { offset: 0, reason: REASONS.InvalidSymbol };
}

function describePosition(text: string, offset: number): string {
  let [line, lineStart] = [1, 0];
  for (let at = text.indexOf('\n'); at !== -1 && at < offset; at = text.indexOf('\n', at + 1)) {
    line++;
    lineStart = at + 1;
  }
  const column = formatNumber(offset - lineStart + 1);
  return `line ${formatNumber(line)}, column ${column} (position ${formatNumber(offset)})`;
}

/** The text around `offset` on one line, over a caret. */
function pointAt(text: string, offset: number): string {
  const [start, end] = [Math.max(offset - SHOWN_BEFORE, 0), offset + SHOWN_AFTER];
  const before = `${start > 0 ? '…' : ''}${oneLine(text.slice(start, offset))}`;
  const after = `${oneLine(text.slice(offset, end))}${end < text.length ? '…' : ''}`;
  return `  ${before}${after.trimEnd()}\n  ${' '.repeat([...before].length)}^`;
}

function oneLine(text: string): string {
  return escapeUnprintable(text.replace(/\r?\n[ \t]*/g, ' '));
}
