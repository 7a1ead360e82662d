import {
  checkOptions,
  diffLines,
  isArray,
  mustBe,
  resolveRows,
  show,
  type MaybePromise,
  type Text,
  type Verdict,
} from '../../../core/index.js';
import { aboutResponse } from '../../../http/response/index.js';
import { CELL_RULES, expectedCell, matchesRow, visible } from '../csv/cells.js';
import { CSV_OPTIONS, withCsv, type CsvOptions } from '../csv/read.js';

const WIDEST_INLINE = 100;

export function judgeCsvHeader(
  subject: unknown,
  given: readonly Text[],
  options: CsvOptions = {},
): MaybePromise<Verdict> {
  if (!isArray(given) || given.length === 0) {
    throw mustBe('The header', 'a list of names that is not empty', given);
  }
  const names = Array.from(given, (name) => expectedCell(name, 'Each name'));
  checkOptions(options, CSV_OPTIONS);

  return withCsv(subject, options, (csv) => {
    const { header } = csv;
    const pass = matchesRow(header, names);
    return {
      pass,
      explain() {
        const [expected, received] = [show(names, 200), show(header, 200)];
        if (pass || Math.max(expected.length, received.length) <= WIDEST_INLINE) {
          return aboutResponse(csv.response, { expected, received }, 'without body');
        }
        const resolved = resolveRows([names], [header], CELL_RULES).flat();
        return aboutResponse(
          csv.response,
          { details: [diffLines(resolved, header.map(visible))] },
          'without body',
        );
      },
    };
  });
}
