import { renderDiff } from '../diff/index.js';
import type { Detail, Explanation } from './explanation.js';
import type { Palette } from './palette.js';
import { show } from './show.js';
import { clip, escapeUnprintable, plural, unlessVerbose } from './words.js';

/** The assertion as the user wrote it. */
export interface Call {
  name: string;
  args: unknown[];
  isNot: boolean;
  promise?: string;
}

const MOST_LINES = 40;
const WIDEST_LINE = 200;
const WIDEST_ARGUMENT = 50;

export function renderFailure(call: Call, explanation: Explanation, palette: Palette): string {
  const where = [explanation.where].flat().filter((line) => line !== undefined);
  const details = (explanation.details ?? []).filter((detail): detail is Detail => Boolean(detail));
  const paragraphs = [
    [hint(call, palette)],
    where.map(printable),
    comparison(explanation, call.isNot, palette),
    ...details.map((detail) =>
      typeof detail === 'string' ? paragraph(detail) : renderDiff(detail, palette),
    ),
  ];
  return fitToScreen(paragraphs, palette);
}

export function renderMisuse(call: Call, cause: string, palette: Palette): string {
  return fitToScreen([[hint(call, palette)], ...cause.split('\n\n').map(paragraph)], palette);
}

function hint({ name, args, isNot, promise }: Call, { dim, expected, received }: Palette): string {
  const modifiers = `${promise ? `${promise}.` : ''}${isNot ? 'not.' : ''}`;
  const shown = args.map((argument) => expected(printable(show(argument, WIDEST_ARGUMENT))));
  const subject = `${dim('expect(')}${received('received')}${dim(').')}`;
  return `${subject}${modifiers}${name}${dim('(')}${shown.join(dim(', '))}${dim(')')}`;
}

function comparison(explanation: Explanation, isNot: boolean, palette: Palette): string[] {
  const { expected, expectedNot, received } = explanation;
  const wanted = isNot ? (expectedNot ?? (expected && `not ${expected}`)) : expected;

  const lines: string[] = [];
  if (wanted !== undefined) lines.push(`Expected: ${palette.expected(printable(wanted))}`);
  if (received !== undefined) lines.push(`Received: ${palette.received(printable(received))}`);
  return lines;
}

function paragraph(text: string): string[] {
  return text.split(/\r?\n/).map((line) => printable(line.replaceAll('\t', '  ')));
}

function printable(line: string): string {
  return clip(escapeUnprintable(clip(line, WIDEST_LINE)), WIDEST_LINE);
}

/** Short paragraphs stay whole; the long ones share the lines that are left. */
function fitToScreen(all: string[][], palette: Palette): string {
  const mostLines = unlessVerbose(MOST_LINES);
  const paragraphs = all.filter((lines) => lines.length > 0);
  const height = (share: number): number =>
    paragraphs.reduce((sum, lines) => sum + Math.min(lines.length, share) + 1, -1);

  let share = mostLines;
  while (share > 3 && height(share) > mostLines) share--;

  const spaced = paragraphs.flatMap((lines) => ['', ...cut(lines, share, palette)]).slice(1);
  return cut(spaced, mostLines, palette).join('\n');
}

function cut(lines: string[], most: number, palette: Palette): string[] {
  if (lines.length <= most) return lines;
  const hidden = plural(lines.length - most + 1, 'more line');
  const note = `… ${hidden}; configure({ verbose: true }) shows all`;
  return [...lines.slice(0, most - 1), palette.dim(note)];
}
