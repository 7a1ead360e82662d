import { types } from 'node:util';
import { isArray, isObject, show, SubjectError } from '../../../core/index.js';
import { embeddedJson } from '../../../formats/json/index.js';
import { nameOf, parseField, type Field, type FormError } from './field.js';
import { fieldIn, isListOfIssues, looksLikeIssue, messageIn, messagesIn } from './issue.js';
import { errorsInSentence, errorsOfJoiKeys, fastifyErrors } from './texts.js';

type Holder = Record<string, unknown>;

/** Where a context, a body or a form keeps its errors. */
const LIST_KEYS = ['errors', 'issues', 'validation', 'validationErrors', 'invalid-params', 'error'];
/** In a map of fields, these stand for the form or the group itself. */
const OWN_KEYS = new Set(['_errors', '_form', '__all__', 'non_field_errors', 'formErrors']);
const DEEPEST_FIELD = 32;

/** Those of a page or a body, and of its `form`; `undefined` if neither has a known key. */
export function errorsOfHolder(holder: Holder): FormError[] | undefined {
  const lists = [holder, holder.form].map((one) => (isObject(one) ? errorsHeldBy(one) : undefined));
  return lists.some(Boolean) ? lists.flatMap((errors) => errors ?? []) : undefined;
}

/** The errors that an object holds under a known key; `undefined` if it has no such key. */
export function errorsHeldBy(holder: Holder, at: Field = []): FormError[] | undefined {
  // Zod's `flatten`, `format` and `treeifyError`, in that order.
  if ('fieldErrors' in holder || 'formErrors' in holder) {
    return [...readMap({ _form: holder.formErrors }, at), ...readErrors(holder.fieldErrors, at)];
  }
  if (isArray(holder._errors)) return readMap(holder, at);
  const branches = branchesOf(holder);
  if (branches) return readMap({ _form: holder.errors, ...branches }, at);

  const ofValidator = errorsOfYup(holder) ?? errorsInDetails(holder);
  if (ofValidator) return under(at, ofValidator);

  const present = LIST_KEYS.filter((key) => holder[key] !== undefined);
  const fromText = errorsInText(holder);
  if (fromText && !present.some((key) => isObject(holder[key]))) return under(at, fromText);
  if (present.length === 0) return undefined;

  const listed = present.flatMap((key) => {
    const ofJoiKeys = key === 'validation' && errorsOfJoiKeys(holder);
    if (ofJoiKeys) return under(at, ofJoiKeys);
    return key === 'error' ? [] : readErrors(holder[key], at);
  });
  // Beside a list, `error` is only its summary.
  return listed.length > 0 ? listed : readSingular(holder.error, at);
}

export function under(start: Field, errors: FormError[]): FormError[] {
  return errors.map((error) => ({ ...error, field: [...start, ...error.field] }));
}

/** Yup's `errors` are only sentences. Their fields are in `inner` or, if it stopped early, in `path`. */
function errorsOfYup(holder: Holder): FormError[] | undefined {
  const { inner, errors } = holder;
  if (!isArray(inner) || !isArray(errors)) return undefined;
  return (inner.length > 0 ? (inner as Holder[]) : [holder]).map(({ path, message }) => ({
    field: parseField(typeof path === 'string' ? path : ''),
    message: String(message),
    summary: String(message),
  }));
}

/** Joi's error, and `{ message, details }`. Beside other lists, `details` may be a field. */
function errorsInDetails({ details, _original, ...rest }: Holder): FormError[] | undefined {
  const summary = messageIn(rest);
  const isSummed = summary !== undefined && !Object.values(rest).some(isObject);
  if (!(isSummed || _original !== undefined) || !isListOfIssues(details)) return undefined;
  return readErrors(details, []).map((error) => ({ ...error, summary }));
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
function readSingular(error: unknown, at: Field): FormError[] {
  const isOne = isObject(error) && !hasListOfErrors(error) && looksLikeIssue(error);
  if (!isOne) return readErrors(error, at);
  // Not its `path`, which here is as often that of the request.
  const name = error.field ?? error.param;
  if (typeof name !== 'string') return readErrors(messageIn(error), at);
  return under(at, [
    { field: parseField(name), message: messageIn(error) ?? '', isUnplaced: true },
  ]);
}

/** Issues that were flattened into a message on their way out. */
function errorsInText({ code, name, message }: Holder): FormError[] | undefined {
  if (typeof message !== 'string') return undefined;
  if (code === 'FST_ERR_VALIDATION') return fastifyErrors(message);
  return name === 'ZodError' ? errorsInJson(message) : undefined;
}

/** The message of a Zod error is its issues as JSON, and tRPC and h3 pass it on. */
function errorsInJson(text: string): FormError[] | undefined {
  const issues = embeddedJson(text);
  return isListOfIssues(issues) ? readErrors(issues, []) : undefined;
}

/** A message that stands under no field's name. */
function readBare(message: string, isInList: boolean): FormError[] {
  const errors = errorsInJson(message) ??
    errorsInSentence(message, isInList) ?? [{ field: [], message, isUnplaced: true }];
  return errors.map((error) => ({
    ...error,
    summary: message,
    // In a list of sentences, each is about a field, whether or not it says which.
    isOfUnknownField: error.isOfUnknownField === true || (isInList && error.isUnplaced === true),
  }));
}

/** Reads messages, issues, and lists and maps of them. Any other shape throws. */
export function readErrors(value: unknown, at: Field): FormError[] {
  if (!value) return [];
  if (typeof value === 'string') {
    return at.length === 0 ? readBare(value, false) : [{ field: at, message: value }];
  }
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
  if (keys.some((key) => isObject(value[key]))) return true;
  return (errorsInText(value) ?? errorsInDetails(value)) !== undefined;
}

function readItem(item: unknown, index: number, at: Field): FormError[] {
  if (typeof item === 'string' && item !== '' && at.length === 0) return readBare(item, true);
  if (!isObject(item)) return readErrors(item, at);
  const messages = isArray(item) ? undefined : messagesIn(item);
  // Not an issue, so the errors of one form in a set.
  if (messages === undefined) return readErrors(item, [...at, String(index)]);

  const stated = fieldIn(item);
  if (stated === 'unknown' && at.length === 0) throw notUnderstood(item, at);
  if (typeof stated === 'string') return messages.flatMap((message) => readErrors(message, at));
  // Under a field's name, an issue only repeats that name.
  const isRepeat = stated.length > 0 && at.slice(-stated.length).join() === stated.join();
  const field = isRepeat ? at : [...at, ...stated];
  return [
    ...messages.map((message) => ({ field, message, statedField: stated })),
    ...under(field, readChildren(item)),
  ];
}

/** class-validator names a nested field step by step. */
function readChildren({ children }: Holder): FormError[] {
  const errors = isArray(children) ? readErrors(children, []) : [];
  return errors.map((error) => ({ ...error, statedField: undefined }));
}

function readMap(map: Holder, at: Field): FormError[] {
  return Object.entries(map).flatMap(([key, value]) => {
    const field = OWN_KEYS.has(key) ? at : [...at, ...parseField(key)];
    if (field.length > at.length) return readErrors(value, field);
    return [value].flat().flatMap((own) => readOwn(own, at));
  });
}

/** What is said to be about the form itself stays there, whatever field its wording suggests. */
function readOwn(own: unknown, at: Field): FormError[] {
  if (typeof own === 'string') return own === '' ? [] : [{ field: at, message: own }];
  return readErrors([own], at).map((error) =>
    error.isUnplaced ? { field: at, message: error.message } : error,
  );
}

function notUnderstood(value: unknown, at: Field): SubjectError {
  const place = at.length === 0 ? '' : ` for ${nameOf(at)}`;
  return new SubjectError(
    `The errors have a shape that is not a known one: ${show(value)}${place}.\n` +
      'Check them with toHaveJsonPath or toHaveTemplateContext.',
  );
}
