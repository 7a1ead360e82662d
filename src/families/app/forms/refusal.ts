import { STATUS_CODES } from 'node:http';
import { isArray, isObject, isSubjectError } from '../../../core/index.js';
import type { FormError } from './field.js';
import { isListOfIssues } from './issue.js';
import { errorsHeldBy, errorsOfHolder, readErrors, under } from './shapes.js';

type Holder = Record<string, unknown>;

/** With an error status, the body is about nothing else, so more shapes are safe to read. */
export function errorsInRefusal(body: Holder): FormError[] | undefined {
  if (isArray(body)) return isBatch(body) ? errorsInBatch(body) : readErrors(body, []);
  if (isBareMap(body)) return readErrors(body, []);

  const { error, message, detail, details, data } = body;
  // An exception filter of Nest often sends the usual body inside one of its own.
  const wrapped = [error, message, body.response].find(
    (one): one is Holder => isObject(one) && typeof one.statusCode === 'number' && 'message' in one,
  );
  const inWrapped = wrapped && body.errors === undefined && errorsInRefusal(wrapped);
  if (inWrapped) return inWrapped;

  const isStatusText = Object.values(STATUS_CODES).includes(error as string);
  const errors = errorsOfHolder({
    ...body,
    issues: body.issues ?? (isArray(details) ? details : undefined),
    error: (isStatusText ? message : withoutSuperjson(error)) ?? detail,
  });
  if (errors?.some(({ isUnplaced }) => !isUnplaced)) return errors;
  return fieldErrorsIn(data) ?? fieldErrorsIn(message) ?? errors;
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

/** `data` and `message` can hold anything, so they count only if they plainly name fields. */
function fieldErrorsIn(value: unknown): FormError[] | undefined {
  const isText = [value].flat().every((item) => typeof item === 'string');
  try {
    const errors =
      isText || isListOfIssues(value)
        ? readErrors(value, [])
        : isObject(value) && errorsHeldBy(value);
    return errors && errors.some(({ field }) => field.length > 0) ? errors : undefined;
  } catch (error) {
    if (isSubjectError(error)) return undefined;
    throw error;
  }
}

function withoutSuperjson(error: unknown): unknown {
  return isObject(error) && isObject(error.json) ? error.json : error;
}

/** tRPC's answers to a batch of calls. */
function isBatch(body: readonly unknown[]): body is Holder[] {
  const isAnswer = (item: unknown): boolean => {
    const error = isObject(item) && withoutSuperjson(item.error);
    return isObject(error) && typeof error.code === 'number' && isObject(error.data);
  };
  return body.length > 0 && body.every(isAnswer);
}

/** Its client sends even a single call as a batch. Several are a set of forms. */
function errorsInBatch(answers: Holder[]): FormError[] {
  return answers.flatMap((answer, at) =>
    under(answers.length > 1 ? [String(at)] : [], errorsInRefusal(answer) ?? []),
  );
}
