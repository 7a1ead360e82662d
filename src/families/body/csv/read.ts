import { isUtf8 } from 'node:buffer';
import {
  checkThat,
  isSubjectError,
  lineBreaksToLf,
  SubjectError,
  type MaybePromise,
  type Verdict,
} from '../../../core/index.js';
import {
  detectDelimiter,
  parseRows,
  refuseTitle,
  sample,
  type Row,
  type Source,
} from '../../../formats/csv/index.js';
import type { DecodedBody } from '../../../formats/decoding/index.js';
import { cannotAnswer, type Payload } from '../../../http/response/index.js';
import { withSentBody } from '../as-sent.js';

export interface CsvOptions {
  /** By default the one that a `sep=` line names, or else whichever of `,`, `;` and tab fits. */
  delimiter?: string;
  /** The line that the table starts on, counting from 1, for a file with a title above it. */
  fromLine?: number;
}

export interface Csv extends Payload {
  /** Empty when the file has no header. */
  header: Row;
  rows: readonly Row[];
}

export const CSV_OPTIONS = {
  delimiter: checkThat(
    'text with no quote or line break',
    (delimiter) => typeof delimiter === 'string' && /^[^"\r\n]+$/.test(delimiter),
  ),
  fromLine: checkThat(
    'a whole number, 1 or more',
    (line) => Number.isInteger(line) && (line as number) >= 1,
  ),
};

const SEPARATOR_LINE = /^"?sep=([^"\n])"?[,;\t]*(?:\n|$)/i;

type ReadOptions = CsvOptions & { header?: boolean };

export function withCsv(
  subject: unknown,
  options: ReadOptions,
  judge: (csv: Csv) => Verdict,
): MaybePromise<Verdict> {
  return withSentBody(subject, (payload) => judge(readCsv(payload, options)));
}

function readCsv(payload: Payload, { delimiter, fromLine, header = true }: ReadOptions): Csv {
  const { content, response } = payload;
  // "Not Found" would read as a header with no rows.
  if (response && response.status >= 300 && !/csv|separated/.test(content.mediaType.type)) {
    throw cannotAnswer(response, 'This is the text of a redirect or an error, and not CSV.');
  }
  try {
    const key = `csv:${JSON.stringify([delimiter, fromLine, header])}`;
    const table = content.derive(key, () => parseTable(content, { delimiter, fromLine }, header));
    return { ...payload, ...table };
  } catch (error) {
    throw isSubjectError(error)
      ? cannotAnswer(payload.response, error.message, 'without body')
      : error;
  }
}

function parseTable(
  content: DecodedBody,
  options: CsvOptions,
  hasHeader: boolean,
): Pick<Csv, 'header' | 'rows'> {
  const text = lineBreaksToLf(textOf(content));
  const declared = SEPARATOR_LINE.exec(text)?.[1];
  const source = skipLines(text, Math.max((options.fromLine ?? 1) - 1, declared ? 1 : 0));

  const isTsv = content.mediaType.type === 'text/tab-separated-values';
  const known = options.delimiter ?? declared ?? (isTsv ? '\t' : undefined);
  const start = known === undefined ? detectDelimiter(source) : sample(source, known);
  if (hasHeader && options.fromLine === undefined) refuseTitle(start, known === undefined);

  const all = parseRows(source, start.delimiter);
  if (!hasHeader) return { header: [], rows: all };
  const [header, ...rows] = withoutEmptyColumns(all);
  if (!header) throw new SubjectError('The CSV is empty: it has not even a header.');
  return { header, rows };
}

function textOf(content: DecodedBody): string {
  const { source, mediaType } = content;
  const text = content.text('text');
  if (text.startsWith('PK\u0003\u0004')) {
    throw new SubjectError('This is a ZIP archive, such as an .xlsx workbook, and not CSV.');
  }
  if (text.slice(0, 1000).includes('\0')) {
    throw new SubjectError(
      'This is binary data, or UTF-16 with no byte-order mark or charset, and not CSV.',
    );
  }
  if (/^\s*<(?:!doctype|html)\b/i.test(text)) throw new SubjectError('This is HTML, and not CSV.');
  if (/[/+]json$/.test(mediaType.type)) throw new SubjectError('This is JSON, and not CSV.');
  if ('bytes' in source && text.includes('\ufffd') && !isUtf8(source.bytes)) {
    throw new SubjectError(
      'The CSV has bytes that are not valid in the encoding that it declares.',
    );
  }
  return text;
}

function skipLines(text: string, skippedLines: number): Source {
  let offset = 0;
  for (let line = 0; line < skippedLines && offset < text.length; line++) {
    offset = text.indexOf('\n', offset) + 1 || text.length;
  }
  return { text: text.slice(offset), skippedLines };
}

/** A spreadsheet pads every row out to the last column that was ever touched. */
function withoutEmptyColumns(rows: Row[]): Row[] {
  const usedWidth = (row: Row): number => row.findLastIndex((cell) => cell !== '') + 1;
  const width = rows.reduce((widest, row) => Math.max(widest, usedWidth(row)), 0);
  return rows.map((row) => (row.length > width ? row.slice(0, width) : row));
}
