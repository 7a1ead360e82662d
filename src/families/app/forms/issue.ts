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

/** One message, or several: class-validator's `constraints`, or `{ field, errors }`. */
export function messagesIn(issue: Issue): readonly string[] | undefined {
  const message = messageIn(issue);
  if (message !== undefined) return [message];
  if (typeof (issue.property ?? issue.field) !== 'string' && !isArray(issue.path)) return undefined;

  const { constraints, errors, messages, children } = issue;
  const ofConstraints = isObject(constraints) ? Object.values(constraints) : undefined;
  const list = ofConstraints ?? errors ?? messages ?? issue.message ?? (isArray(children) && []);
  return isArray(list) && list.every((text) => typeof text === 'string') ? list : undefined;
}

/** Whether it is a list of issues that each name their field, which nobody would have typed. */
export function isListOfIssues(value: unknown): value is readonly Issue[] {
  const isPlaced = (item: unknown): boolean =>
    isObject(item) && messagesIn(item) !== undefined && isArray(fieldIn(item));
  return isArray(value) && value.length > 0 && value.every(isPlaced);
}

/** Under a field's name, tells an issue from a group of fields of which one is called `message`. */
export function looksLikeIssue(value: Issue): boolean {
  const keys = Object.keys(value).filter((key) => !MESSAGE_KEYS.includes(key));
  const isKnown = (key: string): boolean => KIND_KEYS.includes(key) || PLACE_KEYS.includes(key);
  return messageIn(value) !== undefined && (keys.length === 0 || keys.some(isKnown));
}

/** `'none'` if it names no field, and `'unknown'` if it may do so in a way that is not known. */
export function fieldIn(issue: Issue): Field | 'none' | 'unknown' {
  const { instancePath, params, source, extensions } = issue;
  if (isArray(issue.locations) || isObject(extensions)) {
    // In GraphQL, the path leads into the result and not into the input.
    const name = isObject(extensions) && (extensions.field ?? extensions.argumentName);
    return typeof name === 'string' ? parseField(name) : 'none';
  }
  if (typeof instancePath === 'string') {
    // Ajv puts the error for a missing or surplus property on the object around it.
    const name = isObject(params) && (params.missingProperty ?? params.additionalProperty);
    return [...parsePointer(instancePath), ...(typeof name === 'string' ? parseField(name) : [])];
  }
  const pointer = issue.pointer ?? (isObject(source) ? source.pointer : undefined);
  if (typeof pointer === 'string') {
    return parsePointer(pointer.replace(/^\/data\/attributes\//, ''));
  }

  // RFC 7807's example has { name, reason }; elsewhere `name` is the class of an error.
  const place =
    issue.path ??
    issue.field ??
    issue.param ??
    issue.property ??
    ('reason' in issue ? issue.name : undefined);
  if (typeof place === 'string') {
    return place.startsWith('/') ? parsePointer(place) : parseField(place);
  }
  // Valibot and Standard Schema wrap each key in an object.
  if (isArray(place)) {
    return place.flatMap((step) => parseField(String(isObject(step) ? step.key : step)));
  }

  const isHarmless = (key: string): boolean =>
    MESSAGE_KEYS.includes(key) || KIND_KEYS.includes(key) || issue[key] === null;
  return Object.keys(issue).every(isHarmless) ? 'none' : 'unknown';
}
