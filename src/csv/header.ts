import { aboutPayload } from '../body/index.js';
import {
  andThen,
  checkOptions,
  diffLines,
  isArray,
  mustBe,
  show,
  type MaybePromise,
  type Text,
  type Verdict,
} from '../core/index.js';
import { expectedCell, matchesRow, resolveCell, visible } from './cells.js';
import { CSV_OPTIONS, readCsv, type CsvOptions } from './read.js';

const WIDEST_INLINE = 100;

export function hasCsvHeader(
  subject: unknown,
  given: readonly Text[],
  options: CsvOptions = {},
): MaybePromise<Verdict> {
  if (!isArray(given) || given.length === 0) {
    throw mustBe('The header', 'a list of names that is not empty', given);
  }
  const names = Array.from(given, (name) => expectedCell(name, 'Each name'));
  checkOptions(options, CSV_OPTIONS);

  return andThen(readCsv(subject, options), (csv) => {
    const { header } = csv;
    const pass = matchesRow(header, names);
    return {
      pass,
      explain() {
        const [expected, received] = [show(names, 200), show(header, 200)];
        if (pass || Math.max(expected.length, received.length) <= WIDEST_INLINE) {
          return aboutPayload(csv, { expected, received });
        }
        const resolved = names.map((name, column) => resolveCell(name, header[column]));
        return aboutPayload(csv, { details: [diffLines(resolved, header.map(visible))] });
      },
    };
  });
}
