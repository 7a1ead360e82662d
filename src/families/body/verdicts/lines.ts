import {
  answerCount,
  compareText,
  crlfToLf,
  describeBlindSpot,
  describeCount,
  describeText,
  matchesText,
  plural,
  UsageError,
  type Count,
  type MaybePromise,
  type Text,
  type Verdict,
} from '../../../core/index.js';
import { aboutResponse, cannotAnswer, type Payload } from '../../../http/response/index.js';
import { withSentBody } from '../as-sent.js';

const LINES_AROUND = 2;
const LINES_SHOWN = 2 * LINES_AROUND + 1;

export function judgeLine(subject: unknown, index: number, expected: Text): MaybePromise<Verdict> {
  if (typeof expected === 'string' && expected.includes('\n')) {
    throw new UsageError('The expected line holds a line break, so no line could match it.');
  }
  return withSentBody(subject, (payload) => {
    const lines = linesOf(payload);
    const line = lines.at(index);
    return {
      pass: line !== undefined && matchesText(line, expected),
      explain() {
        const position = index < 0 ? lines.length + index : index;
        const { details = [], ...comparison } =
          line === undefined
            ? { expected: describeText(expected), received: `only ${plural(lines.length, 'line')}` }
            : compareText(expected, line);
        return aboutResponse(
          payload.response,
          {
            ...comparison,
            details: [
              ...details,
              foundElsewhere(lines, position, expected),
              excerpt(lines, position),
            ],
          },
          'without body',
        );
      },
    };
  });
}

export function judgeLineCount(subject: unknown, count: Count): MaybePromise<Verdict> {
  return withSentBody(subject, (payload) => {
    const lines = linesOf(payload);
    return {
      ...answerCount(lines.length, count),
      explain: () =>
        aboutResponse(
          payload.response,
          {
            expected: describeCount(count, 'line'),
            received: plural(lines.length, 'line'),
            details: [excerpt(lines, lines.length)],
          },
          'without body',
        ),
    };
  });
}

function linesOf({ content, response }: Payload): readonly string[] {
  const all = content.derive('lines', () => {
    const lines = crlfToLf(content.text()).split('\n');
    if (lines.at(-1) === '') lines.pop();
    return lines;
  });
  // Some of a PDF's lines are text; those of anything else that is packed are accidents.
  const { notText } = content;
  if (!notText || all[0]?.startsWith('%PDF-')) return all;
  throw cannotAnswer(response, describeBlindSpot(notText), 'without body');
}

function foundElsewhere(
  lines: readonly string[],
  position: number,
  expected: Text,
): string | false {
  const line = lines[position];
  if (line !== undefined && matchesText(line, expected)) return false;
  const found = lines.findIndex((other) => matchesText(other, expected));
  return found !== -1 && `The line at index ${found} matches.`;
}

/** The lines nearest to `position`, by index. */
function excerpt(lines: readonly string[], position: number): string {
  const start = Math.max(Math.min(position - LINES_AROUND, lines.length - LINES_SHOWN), 0);
  const shown = lines.slice(start, start + LINES_SHOWN);
  const width = String(start + shown.length - 1).length;
  const numbered = shown.map((line, offset) => {
    const index = start + offset;
    return `${index === position ? '>' : ' '} ${String(index).padStart(width)} | ${line}`.trimEnd();
  });
  return numbered.join('\n');
}
