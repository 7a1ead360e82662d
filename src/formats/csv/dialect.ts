import { joinAlternatives, show, SubjectError } from '../../core/index.js';
import { sample, type Row, type Sample, type Source } from './records.js';

const DELIMITERS = [',', ';', '\t'];

/** The delimiter that makes the best table of the text. A tie is named, and not guessed at. */
export function detectDelimiter(source: Source): Sample {
  const present = DELIMITERS.filter((delimiter) => source.text.includes(delimiter));
  const samples = present.map((delimiter) => sample(source, delimiter));
  const bestFit = Math.max(...samples.map(fit));
  const [best, ...tied] = samples.filter((candidate) => bestFit > 0 && fit(candidate) === bestFit);
  if (!best) return sample(source, ',');
  if (tied.length === 0) return best;

  const choices = [best, ...tied].map(({ delimiter }) => show(delimiter));
  throw new SubjectError(
    `The delimiter could be ${joinAlternatives(choices)}: each splits the rows as well as the other.\n` +
      `Say which it is, as in { delimiter: ${choices.at(-1)} }.`,
  );
}

/** 3: rows of one width. 2: the same under a title. 1: at least the first row splits. */
function fit({ rows, isBroken }: Sample): number {
  const widths = rows.map(({ cells }) => cells.length);
  const tableStart = widths.findIndex((width) => width > 1);
  if (tableStart === -1) return 0;
  const isEven = !isBroken && new Set(widths.slice(tableStart)).size === 1;
  if (isEven) return tableStart === 0 ? 3 : 2;
  return tableStart === 0 ? 1 : 0;
}

/** A lone cell above wider rows may be a title, or a header that lacks its other names. */
export function refuseTitle({ rows, delimiter }: Sample, isDetected: boolean): void {
  const [first] = rows;
  const header = rows.find(({ cells }) => !isLone(cells));
  if (!first || !header || first === header) return;

  const line = header.endLine - header.cells.join('').split('\n').length + 1;
  const otherwise =
    isDetected && first.cells.length === 1 && delimiter !== ','
      ? `\nIf the file has one column, pass { delimiter: "," }.`
      : '';
  throw new SubjectError(
    `The first row, ${show(first.cells[0], 50)}, has one cell above wider rows, so it looks like a title.\n` +
      `If the header is ${show(header.cells, 60)}, pass { fromLine: ${line} }.${otherwise}`,
  );
}

function isLone(cells: Row): boolean {
  return cells.slice(1).every((cell) => cell === '');
}
