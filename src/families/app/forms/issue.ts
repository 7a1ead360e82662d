import { isArray, isObject } from '../../../core/index.js';
import { parseField, parsePointer, type Field } from './field.js';

// An issue is one error as an object, with a message and mostly the place of its field.

type Issue = Record<string, unknown>;

const MESSAGE_KEYS = ['message', 'msg', 'detail', 'reason'];

/** Keys that say what kind of error it is, and so cannot be hiding the name of a field. */
const KIND_KEYS = ['code', 'type', 'kind', 'rule', 'status', 'title', 'location', 'nestedErrors'];
const PLACE_KEYS = ['path', 'field', 'param', 'pointer', 'instancePath', 'source'];

export function messageIn(issue: Issue): string | undefined {
  return MESSAGE_KEYS.map((key) => issue[key]).find((value) => typeof value === 'string');
}

/** Under a field's name, tells an issue from a group of fields of which one is called `message`. */
export function looksLikeIssue(value: Issue): boolean {
  const keys = Object.keys(value).filter((key) => !MESSAGE_KEYS.includes(key));
  const isKnown = (key: string): boolean => KIND_KEYS.includes(key) || PLACE_KEYS.includes(key);
  return messageIn(value) !== undefined && (keys.length === 0 || keys.some(isKnown));
}

/** `'none'` if it names no field, and `'unknown'` if it may do so in a way that is not known. */
export function fieldIn(issue: Issue): Field | 'none' | 'unknown' {
  const { instancePath, params, source } = issue;
  if (typeof instancePath === 'string') {
    // Ajv puts the error for a missing or surplus property on the object around it.
    const name = isObject(params) && (params.missingProperty ?? params.additionalProperty);
    return [...parsePointer(instancePath), ...(typeof name === 'string' ? parseField(name) : [])];
  }
  const pointer = issue.pointer ?? (isObject(source) ? source.pointer : undefined);
  if (typeof pointer === 'string')
    return parsePointer(pointer.replace(/^\/data\/attributes\//, ''));

  // RFC 7807's example has { name, reason }; elsewhere `name` is the class of an error.
  const place =
    issue.path ?? issue.field ?? issue.param ?? ('reason' in issue ? issue.name : undefined);
  if (typeof place === 'string')
    return place.startsWith('/') ? parsePointer(place) : parseField(place);
  // Valibot and Standard Schema wrap each key in an object.
  if (isArray(place))
    return place.flatMap((step) => parseField(String(isObject(step) ? step.key : step)));

  const isHarmless = (key: string): boolean =>
    MESSAGE_KEYS.includes(key) || KIND_KEYS.includes(key) || issue[key] === null;
  return Object.keys(issue).every(isHarmless) ? 'none' : 'unknown';
}

const FASTIFY_PART = '(?:body|querystring|params|headers)';
const FASTIFY_FAULT = new RegExp(
  `^${FASTIFY_PART}(?<instancePath>/.*?)? (?<message>must .*)$`,
  's',
);

/** Fastify sends Ajv's errors as one text: "body/age must be >= 0, body must have required…". */
export function fastifyIssues(text: string): Issue[] {
  return text.split(new RegExp(`, (?=${FASTIFY_PART}[/ ])`)).map((fault) => {
    const { instancePath = '', message } = FASTIFY_FAULT.exec(fault)?.groups ?? {};
    if (message === undefined) return { message: fault };
    const missingProperty = /^must have required property '(.*)'$/.exec(message)?.[1];
    return { instancePath, message, params: { missingProperty } };
  });
}
