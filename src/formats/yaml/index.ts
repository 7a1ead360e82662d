import { parseDocument } from 'yaml';
import { lineBreaksToLf, messageOf, UsageError } from '../../core/index.js';

/** Room for an anchor that a large API uses everywhere, but not for aliases that multiply. */
const MOST_ALIASES = 10_000;

/** Integers come back as bigints. `what` opens the sentence of a usage error. */
export function parseYaml(text: string, what: string): unknown {
  try {
    const options = { schema: 'core', intAsBigInt: true, merge: true, logLevel: 'error' } as const;
    // YAML takes a lone CR for a line break, but the library does not.
    const document = parseDocument(lineBreaksToLf(text), options);
    // An unknown tag, such as !include, is only a warning, and would be read as a plain string.
    const [problem] = [...document.errors, ...document.warnings];
    if (problem?.code === 'MULTIPLE_DOCS') throw new Error('It holds more than one document.');
    if (problem) throw problem;
    return document.toJS({ maxAliasCount: MOST_ALIASES });
  } catch (cause) {
    throw new UsageError(`${what} is not valid YAML. ${messageOf(cause).trimEnd()}`, { cause });
  }
}
