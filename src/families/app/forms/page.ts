import { STATUS_CODES } from 'node:http';
import { isArray, isObject, isPlainObject, show, SubjectError } from '../../../core/index.js';
import type { FormError } from './field.js';
import { errorsHeldBy, readErrors } from './shapes.js';
import type { Source } from './sources.js';

type Holder = Record<string, unknown>;

const NAMED_LIKE_ERRORS = /err(?:or)?s?$|^error(?:list|messages?)$/i;
const DEEPEST_STRAY = 4;

/** Throws where an empty list would only mean that the errors were not recognised. */
export function errorsOfPage(sources: Source[], status: number): FormError[] {
  const errors = sources.flatMap((source) => errorsIn(source) ?? []);
  if (errors.length > 0) return errors;

  for (const { name, root } of sources) {
    const path = strayErrors(root, DEEPEST_STRAY)?.join('.');
    if (path === undefined) continue;
    throw new SubjectError(
      `No errors are in a known place, but ${name} has ${show(path)}.\n` +
        `If the form's errors are there, pass { form: ${show(path)} }.`,
    );
  }
  if (status < 400 && !sources.some(reportsFailure)) return [];
  throw new SubjectError(
    'The request was refused, but no form errors of a known shape were found.\n' +
      'Check them with toHaveJsonPath or toHaveTemplateContext.',
  );
}

/** `undefined` if the source has no known place for errors. */
export function errorsIn({ root, isRefusal }: Source): FormError[] | undefined {
  if (!isObject(root)) return undefined;
  if (isRefusal) return errorsInRefusal(root);
  const lists = [root, root.form].map((holder) =>
    isObject(holder) ? errorsHeldBy(holder) : undefined,
  );
  return lists.some(Boolean) ? lists.flatMap((errors) => errors ?? []) : undefined;
}

/** With an error status, the body is about nothing else, so more shapes are safe to read. */
function errorsInRefusal(body: Holder): FormError[] | undefined {
  if (isArray(body) || isBareMap(body)) return readErrors(body, []);
  const { error, message, detail, details } = body;
  const isStatusText = Object.values(STATUS_CODES).includes(error as string);
  const normal = {
    ...body,
    issues: body.issues ?? (isArray(details) ? details : undefined),
    error: (isStatusText ? message : error) ?? detail,
  };
  return errorsIn({ name: '', root: normal });
}

/** `{ email: ['Required'] }`, or express-validator's `mapped()`, as the whole body. */
function isBareMap(body: Holder): boolean {
  const isWrapper = (key: string): boolean =>
    /^(?:.*Errors|errors?|issues|messages?|details?)$/.test(key);
  const isFieldErrors = (value: unknown): boolean =>
    isArray(value)
      ? value.every((message) => typeof message === 'string')
      : isObject(value) && typeof value.msg === 'string';
  return Object.entries(body).every(([key, value]) => !isWrapper(key) && isFieldErrors(value));
}

function reportsFailure({ root, isBody }: Source): boolean {
  return isBody === true && isObject(root) && [root.success, root.ok, root.valid].includes(false);
}

/** The keys that lead to something that is named like errors and holds a message. */
function strayErrors(value: unknown, depth: number): string[] | undefined {
  if (depth === 0 || !(isArray(value) || isPlainObject(value))) return undefined;
  for (const [key, member] of Object.entries(value)) {
    if (NAMED_LIKE_ERRORS.test(key) && holdsText(member, DEEPEST_STRAY)) return [key];
    const rest = strayErrors(member, depth - 1);
    if (rest) return [key, ...rest];
  }
  return undefined;
}

function holdsText(value: unknown, depth: number): boolean {
  if (!isObject(value)) return typeof value === 'string' && value !== '';
  const members = [value.message, ...Object.values(value)];
  return depth > 0 && members.some((member) => holdsText(member, depth - 1));
}
