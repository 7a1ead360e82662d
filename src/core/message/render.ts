import type { Detail, Explanation, OutlineEntry } from './explanation.js';
import type { Palette } from './palette.js';
import { renderDiff } from './render-diff.js';
import { show } from './show.js';
import { clip, escapeUnprintable, plural, unlessVerbose } from './words.js';

/** The assertion as the user wrote it. */
export interface Call {
  name: string;
  args: unknown[];
  isNot: boolean;
  promise?: string;
  abridge?: (argument: unknown) => unknown;
}

const MOST_LINES = 40;
const SHORTEST_BODY = 2;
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
  const message = fitToScreen(paragraphs, palette);
  if (!explanation.outline) return message;

  const room = MOST_LINES - message.split('\n').length - 1;
  return [message, '', ...fitOutline(explanation.outline, room, palette)].join('\n');
}

export function renderMisuse(call: Call, cause: string, palette: Palette): string {
  return fitToScreen([[hint(call, palette)], ...cause.split('\n\n').map(paragraph)], palette);
}

function hint(call: Call, { dim, expected, received }: Palette): string {
  const { name, isNot, promise, abridge } = call;
  const args = abridge ? call.args.map((argument) => abridge(argument)) : call.args;
  const modifiers = `${promise ? `${promise}.` : ''}${isNot ? 'not.' : ''}`;
  const shown = args.map((argument) => expected(printable(showArgument(argument))));
  const subject = `${dim('expect(')}${received('received')}${dim(').')}`;
  return `${subject}${modifiers}${name}${dim('(')}${shown.join(dim(', '))}${dim(')')}`;
}

/** Markup and selectors are full of double quotes, and read better without their escapes. */
function showArgument(argument: unknown): string {
  const hasOnlyDoubleQuotes =
    typeof argument === 'string' && argument.includes('"') && !argument.includes("'");
  return hasOnlyDoubleQuotes
    ? clip(`'${argument}'`, WIDEST_ARGUMENT)
    : show(argument, WIDEST_ARGUMENT);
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

/** Every heading stays; the bodies share the room that is left. */
function fitOutline(outline: readonly OutlineEntry[], room: number, palette: Palette): string[] {
  const entries = outline.map(({ heading, body }) => ({
    heading: printable(heading),
    body: body === undefined ? [] : paragraph(body),
  }));
  const height = (share: number): number =>
    entries.reduce((sum, { body }) => sum + 1 + Math.min(body.length, share), 0);
  if (height(Infinity) <= unlessVerbose(room)) {
    return entries.flatMap(({ heading, body }) => [heading, ...body]);
  }

  // One line is kept for the note.
  let share = MOST_LINES;
  while (share > SHORTEST_BODY && height(share) >= room) share--;

  const lines = entries.flatMap(({ heading, body }) =>
    body.length <= share
      ? [heading, ...body]
      : [heading, ...body.slice(0, share - 1), `${body[share - 1]} …`],
  );
  const hidden = height(Infinity) - height(share);
  return hidden > 0 ? [...lines, cutNote(hidden, palette)] : lines;
}

function cut(lines: string[], most: number, palette: Palette): string[] {
  if (lines.length <= most) return lines;
  return [...lines.slice(0, most - 1), cutNote(lines.length - most + 1, palette)];
}

function cutNote(hidden: number, palette: Palette): string {
  return palette.dim(`… ${plural(hidden, 'more line')}; configure({ verbose: true }) shows all`);
}
