import { types } from 'node:util';
import { isArray, isObject, show, SubjectError } from '../../../core/index.js';
import { nameOf, parseField, type Field, type FormError } from './field.js';
import { fastifyIssues, fieldIn, looksLikeIssue, messageIn } from './issue.js';

type Holder = Record<string, unknown>;

/** Where a context, a body or a form keeps its errors. */
const LIST_KEYS = ['errors', 'issues', 'validation', 'validationErrors', 'invalid-params', 'error'];
/** In a map of fields, these stand for the form or the group itself. */
const OWN_KEYS = new Set(['_errors', '_form', '__all__', 'non_field_errors', 'formErrors']);
const DEEPEST_FIELD = 32;

/** The errors that an object holds under a known key; `undefined` if it has no such key. */
export function errorsHeldBy(holder: Holder, at: Field = []): FormError[] | undefined {
  // Zod's `flatten`, `format` and `treeifyError`, in that order.
  if ('fieldErrors' in holder || 'formErrors' in holder) {
    return [...readMap({ _form: holder.formErrors }, at), ...readErrors(holder.fieldErrors, at)];
  }
  if (isArray(holder._errors)) return readMap(holder, at);
  const branches = branchesOf(holder);
  if (branches) return readMap({ _form: holder.errors, ...branches }, at);

  const present = LIST_KEYS.filter((key) => holder[key] !== undefined);
  const fromText = errorsInText(holder);
  if (fromText && !present.some((key) => isObject(holder[key]))) return readErrors(fromText, at);
  if (present.length === 0) return undefined;

  const listed = present.flatMap((key) => (key === 'error' ? [] : readErrors(holder[key], at)));
  // Beside a list, `error` is only its summary.
  return listed.length > 0 ? listed : readErrors(messageOrErrors(holder.error), at);
}

/** Those of a node in Zod's tree. A page's own `items` beside its `errors` are no branches. */
function branchesOf({ errors, properties, items }: Holder): Holder | undefined {
  if (!isArray(errors)) return undefined;
  const branches: Holder = { ...(properties as object), ...(items as object) };
  const nodes = Object.values(branches).filter(Boolean);
  const isNode = (node: unknown): boolean => isObject(node) && isArray(node.errors);
  return nodes.length > 0 && nodes.every(isNode) ? branches : undefined;
}

/** Under the singular key, `{ message, code }` is one error, and not two fields. */
function messageOrErrors(error: unknown): unknown {
  const isOne = isObject(error) && !hasListOfErrors(error) && looksLikeIssue(error);
  return isOne ? messageIn(error) : error;
}

/** Issues that were flattened into a message on their way out. */
function errorsInText({ code, name, message }: Holder): unknown {
  if (typeof message !== 'string') return undefined;
  if (code === 'FST_ERR_VALIDATION') return fastifyIssues(message);
  try {
    return name === 'ZodError' ? JSON.parse(message) : undefined;
  } catch {
    return undefined;
  }
}

/** Reads messages, issues, and lists and maps of them. Any other shape throws. */
export function readErrors(value: unknown, at: Field): FormError[] {
  if (!value) return [];
  if (typeof value === 'string')
    return [{ field: at, message: value, isUnplaced: at.length === 0 }];
  if (!isObject(value) || at.length > DEEPEST_FIELD) throw notUnderstood(value, at);
  if (isArray(value)) return value.flatMap((item, index) => readItem(item, index, at));
  if (types.isMap(value)) return readMap(Object.fromEntries(value) as Holder, at);

  const held = hasListOfErrors(value) ? errorsHeldBy(value, at) : undefined;
  if (held) return held;
  // At the top, `{ message: 'Required' }` is the field of a contact form.
  const isIssue = at.length > 0 ? looksLikeIssue(value) : types.isNativeError(value);
  if (isIssue) return readErrors(messageIn(value), at);
  if (Object.prototype.toString.call(value) !== '[object Object]') throw notUnderstood(value, at);
  return readMap(value, at);
}

/** As opposed to a map with a field that happens to be called `error` or `validation`. */
function hasListOfErrors(value: Holder): boolean {
  const keys = ['errors', 'issues', 'fieldErrors', 'formErrors'];
  return keys.some((key) => isObject(value[key])) || errorsInText(value) !== undefined;
}

function readItem(item: unknown, index: number, at: Field): FormError[] {
  if (!isObject(item)) return readErrors(item, at);
  const message = isArray(item) ? undefined : messageIn(item);
  // Not an issue, so the errors of one form in a set.
  if (message === undefined) return readErrors(item, [...at, String(index)]);

  const field = fieldIn(item);
  if (field === 'unknown' && at.length === 0) throw notUnderstood(item, at);
  if (typeof field === 'string') return readErrors(message, at);
  // Under a field's name, an issue only repeats that name.
  const isRepeat = field.length > 0 && at.slice(-field.length).join() === field.join();
  return [{ field: isRepeat ? at : [...at, ...field], message }];
}

function readMap(map: Holder, at: Field): FormError[] {
  return Object.entries(map).flatMap(([key, value]) => {
    const field = OWN_KEYS.has(key) ? at : [...at, ...parseField(key)];
    if (field.length > at.length) return readErrors(value, field);
    const own = isObject(value) && !isArray(value) ? [value] : value;
    return readErrors(own, at).map((error) => ({ ...error, isUnplaced: false }));
  });
}

function notUnderstood(value: unknown, at: Field): SubjectError {
  const place = at.length === 0 ? '' : ` for ${nameOf(at)}`;
  return new SubjectError(
    `The errors have a shape that is not a known one: ${show(value)}${place}.\n` +
      'Check them with toHaveJsonPath or toHaveTemplateContext.',
  );
}
