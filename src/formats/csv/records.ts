import { parse, type Options } from 'csv-parse/sync';
import { messageOf, SubjectError } from '../../core/index.js';

export type Row = readonly string[];

/** The first rows of a text, as one delimiter reads them. */
export interface Sample {
  delimiter: string;
  rows: { cells: Row; endLine: number }[];
  isBroken: boolean;
}

/** A text with LF line endings, and how many lines of the file stand before it. */
export interface Source {
  text: string;
  skippedLines: number;
}

const SAMPLE_ROWS = 50;

const FAULTS: Record<string, string> = {
  CSV_QUOTE_NOT_CLOSED: 'a quote is never closed',
  INVALID_OPENING_QUOTE: 'a quote stands inside a cell that is not quoted',
  CSV_INVALID_CLOSING_QUOTE: 'text follows a closing quote; a quote in a cell is written ""',
};

const optionsFor = (delimiter: string): Options => ({
  delimiter,
  record_delimiter: '\n',
  relax_column_count: true,
  skip_empty_lines: true,
});

const hasContent = (cells: Row): boolean => cells.some((cell) => cell.trim() !== '');

/** Without the rows that have only blank cells, which spreadsheets leave behind. */
export function parseRows({ text, skippedLines }: Source, delimiter: string): Row[] {
  try {
    return parse(text, optionsFor(delimiter)).filter(hasContent);
  } catch (error) {
    const { code = '', lines = 0 } = error as { code?: string; lines?: number };
    const place = code === 'CSV_QUOTE_NOT_CLOSED' ? '' : ` on line ${lines + skippedLines}`;
    throw new SubjectError(`The CSV is malformed${place}: ${FAULTS[code] ?? messageOf(error)}.`);
  }
}

export function sample({ text, skippedLines }: Source, delimiter: string): Sample {
  const rows: Sample['rows'] = [];
  try {
    parse(text, {
      ...optionsFor(delimiter),
      to: SAMPLE_ROWS,
      on_record(cells, { lines }) {
        if (hasContent(cells)) rows.push({ cells, endLine: lines + skippedLines });
        return cells;
      },
    });
    return { delimiter, rows, isBroken: false };
  } catch {
    return { delimiter, rows, isBroken: true };
  }
}
