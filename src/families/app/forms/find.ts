import {
  andThen,
  didYouMean,
  isArray,
  isObject,
  isSubjectError,
  plural,
  show,
  SubjectError,
  type MaybePromise,
} from '../../../core/index.js';
import { lookUp, parsePath } from '../../../formats/json/index.js';
import { cannotAnswer, type HttpResponse } from '../../../http/response/index.js';
import { isInSet, parseField, startsWith, type Field, type FormError } from './field.js';
import { errorsIn, errorsOfPage } from './page.js';
import { errorsHeldBy, readErrors } from './shapes.js';
import { sourcesOf, type Source } from './sources.js';

export interface FormOptions {
  /** The path of the form, or of its errors, in the context or the body. */
  form?: string;
  /** One form of a set, counting from 0. */
  index?: number;
}

// Only the name tells a map of messages from a map of what the user typed.
const NAMES_ERRORS = /err|issue|problem|invalid|violation/i;

export function findErrors(
  response: HttpResponse,
  { form, index }: FormOptions,
): MaybePromise<FormError[]> {
  return andThen(sourcesOf(response), (sources) => {
    try {
      const errors =
        form === undefined
          ? errorsOfPage(sources, response.status)
          : errorsOfForm(sources, form, index);
      return index === undefined ? errors : errorsAt(errors, index);
    } catch (error) {
      throw isSubjectError(error) ? cannotAnswer(response, error.message) : error;
    }
  });
}

function errorsOfForm(sources: Source[], form: string, index: number | undefined): FormError[] {
  const path = parsePath(form);
  const [named] = sources.flatMap(
    ({ root }) => lookUp({ value: root, path: '' }, path).found ?? [],
  );
  const own =
    named &&
    (NAMES_ERRORS.test(form) ? readErrors(named.value, []) : heldByForm(named.value, index));
  if (own) return own;

  // One validator for the whole page names the form in each field's path: `lines.1.quantity`.
  const ofPage = sources.map(errorsIn).filter((errors) => errors !== undefined);
  const all = ofPage.flat();
  const nested = within(all, parseField(form));
  if (nested.length > 0 || (named && ofPage.length > 0 && all.length === 0)) return nested;
  if (named) {
    throw new SubjectError(`The form ${show(form)} has no errors key, and no error names it.`);
  }

  const keys = sources.flatMap(({ root }) => (isObject(root) ? Object.keys(root) : []));
  const advice = didYouMean(form, [...keys, ...all.flatMap(({ field }) => field.slice(0, 1))]);
  throw new SubjectError([`There is no form ${show(form)}.`, advice].filter(Boolean).join(' '));
}

/** The errors of a form, or of a set of forms, that keeps its own. */
function heldByForm(form: unknown, index: number | undefined): FormError[] | undefined {
  if (!isArray(form)) return isObject(form) ? errorsHeldBy(form) : undefined;
  if (index !== undefined && index >= form.length) {
    throw new SubjectError(
      `The set has ${plural(form.length, 'form')}, so none has the index ${index}.`,
    );
  }
  const lists = form.map((one, at) =>
    isObject(one) ? errorsHeldBy(one, [String(at)]) : undefined,
  );
  return lists.some(Boolean) ? lists.flatMap((errors) => errors ?? []) : undefined;
}

function errorsAt(errors: FormError[], index: number): FormError[] {
  if (errors.length > 0 && !errors.some(({ field }) => isInSet(field))) {
    throw new SubjectError('The errors are not those of a set of forms. Leave out { index }.');
  }
  return within(errors, [String(index)]);
}

function within(errors: FormError[], start: Field): FormError[] {
  return errors
    .filter(({ field }) => startsWith(field, start))
    .map((error) => ({ ...error, field: error.field.slice(start.length) }));
}
