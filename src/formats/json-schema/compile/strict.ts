import { isPlainObject, joinSome, show, UsageError } from '../../../core/index.js';
import { followPointer } from '../../json/index.js';
import { FORMATS } from '../formats/index.js';
import { nameOf, placeOf, type SchemaNode } from '../model/index.js';
import { isMistyped, slipFor } from '../slips/index.js';
import { draftDialect, isOpenApi } from './dialect.js';
import { ANNOTATIONS, DEFINITIONS, RULES } from './keywords.js';

// JSON Schema ignores what it does not know, so each slip below would let any data through.

/** A longer one is on a line of its own, so that what follows it is not cut off. */
const WIDEST_SUBJECT = 120;

const UNLESS_STRICT = 'If that is meant, pass { strict: false }.';

function refusal(cause: string, wayOut = UNLESS_STRICT): UsageError {
  return new UsageError(`${cause}\n${wayOut}`);
}

function unknownName(subject: string, meant: string): string {
  const gap = subject.length > WIDEST_SUBJECT ? '\n' : ' ';
  return `${subject}${gap}is unknown and checks nothing. Did you mean "${meant}"?`;
}

export function checkKeywordNames(node: SchemaNode, wayOut?: string): void {
  const { draft, rules } = node.resource.dialect;
  for (const keyword of Object.keys(node.raw)) {
    if (rules.has(keyword) || ANNOTATIONS.has(keyword) || DEFINITIONS.includes(keyword)) continue;
    if (keyword.startsWith('x-')) continue;

    const subject = `The keyword ${show(keyword)} at ${placeOf(node)}`;
    if (!RULES.has(keyword)) {
      const meant = slipFor(keyword, RULES.keys());
      if (meant) throw refusal(unknownName(subject, meant), wayOut);
    } else if (!draftDialect(draft).rules.has(keyword)) {
      const { since, until } = RULES.get(keyword) ?? {};
      throw refusal(
        `${subject} is not part of draft ${draft} and checks nothing. It needs draft ${until ?? since}.`,
      );
    }
  }
}

export function checkFormatName(node: SchemaNode, wayOut?: string): void {
  const { format } = node.keywords;
  const meant = format !== undefined && !FORMATS.has(format) && slipFor(format, FORMATS.keys());
  if (!meant || (node.resource.dialect.openApi && !isMistyped(format, meant))) return;
  throw refusal(unknownName(`The format ${show(format)} at ${placeOf(node)}`, meant), wayOut);
}

/** Catches data passed as a schema, and a document passed without a pointer into it. */
export function checkRootHasRules(root: SchemaNode): void {
  const { raw, pointer } = root;
  const keys = Object.keys(raw);
  if (typeof raw === 'boolean' || keys.some((key) => RULES.has(key))) return;

  const accepts = `${nameOf(root) ?? 'The schema'} accepts anything`;
  const holders = isOpenApi(raw) ? ['components/schemas', 'definitions'] : DEFINITIONS;
  const pointers = holders.flatMap((holder) => {
    const { value, missing } = followPointer(raw, `/${holder}`);
    const names = missing === undefined && isPlainObject(value) ? Object.keys(value) : [];
    return names.map((name) => `#${pointer}/${holder}/${name}`);
  });
  if (pointers.length > 0) {
    throw refusal(
      `${accepts}: it only holds other schemas.\nPoint at one: ${joinSome(pointers, 4)}.`,
    );
  }
  if (keys.length === 1 && isPlainObject(raw.default)) {
    throw refusal(`${accepts}: it looks like an imported module. Pass its .default.`);
  }

  const isKnown = (key: string): boolean => ANNOTATIONS.has(key) || DEFINITIONS.includes(key);
  const unknown = keys.filter((key) => !isKnown(key) && !key.startsWith('x-'));
  if (unknown.length > 0) {
    const names = joinSome(
      unknown.map((key) => show(key)),
      5,
    );
    throw refusal(
      `${accepts}: it has no keyword that checks a value, and JSON Schema ignores ${names}.\n` +
        'The properties of an object go under "properties".',
    );
  }
}
