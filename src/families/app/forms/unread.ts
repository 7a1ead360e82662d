import { isArray, isObject, isPlainObject, isError } from '../../../core/index.js';
import { embeddedJson, formatPath, type Key } from '../../../formats/json/index.js';
import type { FormError } from './field.js';
import { messageIn } from './issue.js';
import type { Source } from './sources.js';

// No list of shapes is complete. So before a field is cleared, whatever else looks like errors is
// searched for its name.

const HOLDS_ERRORS = /error|issues|problems|invalid|violation|^errs?$/i;
/** In the body of a refusal, these do too. */
const EXPLAINS_REFUSAL = /^(?:messages?|details?|reasons?|validation|faults?|failures?)$/;
/** What the user sent, or what the rule is: `{ format: 'email' }` names no field. */
const BESIDE_THE_POINT = new Set(
  `value values input initialValue originalValue _original received expected found target resolved
  valids invalids allowedValues options schema parentSchema schemaPath spec format pattern regex
  validation keyword rule kind type code origin summary stack instance title`.split(/\s+/),
);
const PARTS_OF_ISSUE = /^(?:name|message|msg|detail|reason|path|field|location|status|context)$/;

/** Keys that group errors without being a part of any field's name. */
export const WRAPPER =
  /^(?:body|payload|query|querystring|params|headers|json|data|attributes|input|form|fields|details|issues|errors?|messages?)$/;

interface Part {
  value: unknown;
  key?: Key;
  parent?: Part;
  isInErrors: boolean;
}

/** The path of something that names the field among errors, but was not read as an error on it. */
export function unreadMention(
  { root, isRefusal, isErrors }: Source,
  name: string,
  read: readonly FormError[],
): string | undefined {
  const mentions = mentionTest(name, read);
  const isEvidence = ({ value, key, parent, isInErrors }: Part): boolean => {
    if (key === name) return isInErrors && isFieldKey(name, parent) && holdsText(value);
    if (typeof value !== 'string' || isBesideThePoint(key)) return false;
    // tRPC's `path` is that of the procedure.
    if (key === 'path' && isObject(parent?.value) && 'httpStatus' in parent.value) return false;
    return isInErrors ? !embeddedJson(value) && mentions(value) : !!isRefusal && value === name;
  };

  const seen = new Set<unknown>();
  const parts: Part[] = [{ value: root, isInErrors: isErrors ?? (!!isRefusal && isArray(root)) }];
  // The list grows while it is walked, which takes the place of recursion.
  for (const part of parts) {
    if (isEvidence(part)) return pathOf(part);
    const isText = typeof part.value === 'string' && part.isInErrors;
    const holder = isText ? embeddedJson(part.value) : part.value;
    if (!isData(holder) || seen.has(holder)) continue;
    // Only beside a message does `validation` name a rule. Elsewhere it holds errors.
    if (isBesideThePoint(part.key) && part.key !== 'validation') continue;
    seen.add(holder);
    for (const [key, value] of Object.entries(holder)) {
      const opensErrors = HOLDS_ERRORS.test(key) || (!!isRefusal && EXPLAINS_REFUSAL.test(key));
      const isInErrors = part.isInErrors || opensErrors;
      parts.push({ value, key: isArray(holder) ? Number(key) : key, parent: part, isInErrors });
    }
  }
  return undefined;
}

/** "First name" mentions `firstName`, but "must match the password" on another field is explained. */
function mentionTest(name: string, read: readonly FormError[]): (text: string) => boolean {
  const words = name.split(/(?<=\p{Ll})(?=\p{Lu})|[^\p{L}\d]+/u).filter(Boolean);
  const pattern = new RegExp(
    String.raw`(?<![\p{L}\d_])${words.join('[ _-]?')}(?![\p{L}\d_])`,
    'iu',
  );
  const isExplained = ({ field, message, isUnplaced }: FormError): boolean =>
    !isUnplaced &&
    message !== name &&
    !(field.length > 0 && field.every((key) => WRAPPER.test(key)));
  const explained = new Set(read.filter(isExplained).map(({ message }) => message));
  const repeated = [...explained].filter((message) => pattern.test(message));

  return (text) =>
    words.length > 0 &&
    !explained.has(text) &&
    pattern.test(text) &&
    // A summary repeats the messages.
    pattern.test(repeated.reduce((rest, message) => rest.replaceAll(message, ''), text));
}

/** As opposed to the `name` of an error or the `type` of an issue. */
function isFieldKey(name: string, parent: Part | undefined): boolean {
  if (!isObject(parent?.value) || !parent.isInErrors) return false;
  const isOfIssue = messageIn(parent.value) !== undefined || typeof parent.key === 'number';
  return !(isOfIssue && (PARTS_OF_ISSUE.test(name) || BESIDE_THE_POINT.has(name)));
}

function isBesideThePoint(key: Key | undefined): boolean {
  return typeof key === 'string' && BESIDE_THE_POINT.has(key);
}

/** Instances of other classes may lead to a whole connection. */
function isData(value: unknown): value is object {
  return isArray(value) || isPlainObject(value) || isError(value);
}

const DEEPEST_TEXT = 4;

export function holdsText(value: unknown, depth = DEEPEST_TEXT): boolean {
  if (!isObject(value)) return typeof value === 'string' && value !== '';
  const members = [value.message, ...Object.values(value)];
  return depth > 0 && members.some((member) => holdsText(member, depth - 1));
}

function pathOf(part: Part): string {
  const keys: Key[] = [];
  for (let at: Part | undefined = part; at?.key !== undefined; at = at.parent) keys.push(at.key);
  return formatPath(keys.reverse(), '').replace(/^\./, '');
}
