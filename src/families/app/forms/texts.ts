import { isArray, isObject } from '../../../core/index.js';
import { parseField, parsePointer, type FormError } from './field.js';

// Some validators send only sentences, in which the name of the field has a fixed place.

const NAME = String.raw`[a-z_$][\w$]*(?:\.[\w$]+|\[\d+\])*`;

/** The errors in a sentence of Fastify, Joi, class-validator or Yup; `undefined` for any other. */
export function errorsInSentence(text: string, isInList: boolean): FormError[] | undefined {
  const named = namedFirst(text);
  if (named?.isStockWording && isInList) return [{ field: named.field, message: text }];
  // A field can be called `body`, so the stock wording of the others comes before Fastify's.
  if (!named?.isStockWording && FROM_FASTIFY.test(text)) return fastifyErrors(text);
  if (FROM_JOI.test(text)) return joiErrors(text);
  return named && [{ field: named.field, message: text, isUnplaced: true }];
}

const IS_NOT = 'is not (?:strong enough|a valid decimal)';
/** For a nested field, Nest puts the path of its parent before the whole sentence. */
const NAMED_FIRST = new RegExp(
  String.raw`^(?:(?<parent>${NAME})\.(?=each |nested |property ))?` +
    String.raw`(?:each value in )?(?:(?:nested )?property )?(?<name>${NAME}) ` +
    String.raw`(?<claim>(?:must|should|field must|cannot be null|is (?:a )?required|${IS_NOT})\b.*)`,
  's',
);
/** How the default messages of class-validator and Yup go on after the name. */
const STOCK_CLAIMS = [
  'must be (?:an?|one of|either|valid|empty|defined|uppercase|equal to|divisible by)',
  'must be (?:at least|at most|exactly|(?:longer|shorter|greater|less) than)',
  'must not be (?:less|greater) than',
  'must (?:contain|match the following|match .* regular expression)',
  'should not (?:be|contain|exist)',
  'field must|cannot be null|is a required field',
  IS_NOT,
];
const STOCK_WORDING = new RegExp(String.raw`^(?:${STOCK_CLAIMS.join('|')})\b`);
const NO_NAME = /^(?:this|it|you|value)$/;

function namedFirst(
  text: string,
): { field: FormError['field']; isStockWording: boolean } | undefined {
  const { parent = '', name, claim = '' } = NAMED_FIRST.exec(text)?.groups ?? {};
  if (name === undefined) return undefined;
  const isStockWording = STOCK_WORDING.test(claim) && !NO_NAME.test(name);
  return { field: parseField(`${parent}.${name}`), isStockWording };
}

const FASTIFY_PART = '(?:body|querystring|params|headers)';
const FROM_FASTIFY = new RegExp(
  String.raw`^${FASTIFY_PART}(?:/\S| must (?:have|NOT have|match|be (?:object|array))\b)`,
);
const FASTIFY_FAULT = new RegExp(`^${FASTIFY_PART}(?<pointer>/.*?)? (?<message>must .*)$`, 's');
/** Another validator than Ajv, such as Zod, words its messages in its own way. */
const OTHER_FAULT = new RegExp(String.raw`^${FASTIFY_PART}(?<pointer>/\S*) (?<message>.+)$`, 's');

/** Fastify sends all errors as one text: "body/age must be >= 0, body must have required…". */
export function fastifyErrors(text: string): FormError[] {
  return text.split(new RegExp(`, (?=${FASTIFY_PART}[/ ])`)).map((fault) => {
    const [ofAjv, ofOther] = [FASTIFY_FAULT.exec(fault), OTHER_FAULT.exec(fault)];
    // In "body/name Too short: must have 2 letters", the name ends at the first space.
    const found = ofAjv && !/ [A-Z]/.test(ofAjv.groups?.pointer ?? '') ? ofAjv : (ofOther ?? ofAjv);
    const { pointer = '', message } = found?.groups ?? {};
    if (message === undefined) return ofUnknownField(fault);
    const missing = /^must have (?:required )?property '?(.*?)(?:'$| when property )/.exec(message);
    return {
      field: [...parsePointer(pointer), ...parseField(missing?.[1] ?? '')],
      message,
      isOfUnknownField: /^must NOT have (?:additional|unevaluated) properties/.test(message),
    };
  });
}

const FROM_JOI = new RegExp(
  `^"(?<label>${NAME})" (?:must|is|length|contains|does|failed|with|needs|cannot) `,
);
const JOI_JOINT = /\. (?=")/;

function joiErrors(text: string): FormError[] {
  return text.split(JOI_JOINT).map((message) => {
    const label = FROM_JOI.exec(message)?.groups?.label;
    // Joi calls the whole input "value". A second sentence is a custom one, on some other field.
    if (label === undefined || label === 'value') return ofUnknownField(message);
    return { field: parseField(label), message, isOfUnknownField: message.includes('. ') };
  });
}

/** Hapi's `validation: { source, keys }`, and celebrate's, which has one for each part of a request. */
export function errorsOfJoiKeys({
  validation,
  message,
}: Record<string, unknown>): FormError[] | undefined {
  if (!isObject(validation)) return undefined;
  const parts = 'keys' in validation ? [validation] : Object.values(validation);
  if (parts.length === 0 || !parts.every(listsKeys)) return undefined;

  return parts.flatMap(({ keys, message: own = message }) => {
    const text = typeof own === 'string' ? own : '';
    if (keys.length === 0) return [ofUnknownField(text)];
    const messages = [text.split(JOI_JOINT), text.split('. ')].find(
      (pieces) => pieces.length === keys.length,
    );
    return keys.map((key, at) => ({
      field: parseField(unescapeHtml(String(key))),
      message: messages?.[at] ?? text,
    }));
  });
}

function listsKeys(part: unknown): part is { keys: readonly unknown[]; message?: unknown } {
  return isObject(part) && typeof part.source === 'string' && isArray(part.keys);
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"' };

/** Both escape each key, and Hapi does so for all but a few ASCII characters. */
function unescapeHtml(key: string): string {
  return key.replace(
    /&(?:#(x[\da-f]{1,5}|\d{1,6})|(\w+));/gi,
    (all, code?: string, name?: string) =>
      code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[name ?? ''] ?? all),
  );
}

function ofUnknownField(message: string): FormError {
  return { field: [], message, isUnplaced: true, isOfUnknownField: true };
}
