import {
  andThen,
  didYouMean,
  isArray,
  isObject,
  isPlainObject,
  isSubjectError,
  plural,
  show,
  SubjectError,
  type MaybePromise,
} from '../../../core/index.js';
import { lookUp, parsePath } from '../../../formats/json/index.js';
import { cannotAnswer, type HttpResponse } from '../../../http/response/index.js';
import { isInSet, parseField, startsWith, type Field, type FormError } from './field.js';
import { isListOfIssues } from './issue.js';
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
const NAMES_ERRORS = /error|issue|problem|invalid|violation|err(?:s?\b|[_-]|msg|list|map)/i;
const MAY_NAME_ERRORS =
  /(?:\bdetails?|fields|messages|reasons|validations?|faults|failures|data)$/i;

/** The errors that were asked for, with what it takes to tell whether there may be more. */
export interface Findings {
  errors: FormError[];
  /** Before `{ form }` and `{ index }` narrowed them. */
  all: FormError[];
  /** Where they were looked for. */
  sources: Source[];
}

export function findErrors(response: HttpResponse, options: FormOptions): MaybePromise<Findings> {
  return andThen(sourcesOf(response), (sources) => {
    try {
      return findingsIn(sources, response.status, options);
    } catch (error) {
      throw isSubjectError(error) ? cannotAnswer(response, error.message) : error;
    }
  });
}

export function findingsIn(
  sources: Source[],
  status: number,
  { form, index }: FormOptions,
): Findings {
  const found =
    form === undefined
      ? whole(errorsOfPage(sources, status), sources)
      : findingsOfForm(sources, form, index);
  return index === undefined ? found : { ...found, errors: errorsAt(found.errors, index) };
}

function whole(errors: FormError[], sources: Source[]): Findings {
  return { errors, all: errors, sources };
}

function findingsOfForm(sources: Source[], form: string, index: number | undefined): Findings {
  const path = parsePath(form);
  const [named] = sources.flatMap((source): Source[] => {
    const { found } = lookUp({ value: source.root, path: '' }, path);
    return found ? [{ name: show(form), root: found.value, isRefusal: source.isRefusal }] : [];
  });
  const asErrors = (source: Source): Findings =>
    whole(readErrors(source.root, []), [{ ...source, isErrors: true }]);
  if (named && (NAMES_ERRORS.test(form) || isListOfIssues(named.root))) return asErrors(named);
  const own = named && heldByForm(named.root, index);
  if (own) return whole(own, [named]);

  // One validator for the whole page names the form in each field's path: `lines.1.quantity`.
  const ofPage = sources.map(errorsIn).filter((errors) => errors !== undefined);
  const all = ofPage.flat();
  const nested = within(all, parseField(form));
  if (nested.length > 0) return { errors: nested, all, sources };
  // A refusal has errors somewhere, and no others name a field.
  const isOnlyCandidate = named?.isRefusal && all.every(({ isUnplaced }) => isUnplaced);
  if (isOnlyCandidate && (MAY_NAME_ERRORS.test(form) || isMapOfLists(named.root))) {
    return asErrors(named);
  }
  if (named && ofPage.length > 0 && all.length === 0) return whole([], sources);
  if (named) {
    throw new SubjectError(`The form ${show(form)} has no errors key, and no error names it.`);
  }

  const keys = sources.flatMap(({ root }) => (isObject(root) ? Object.keys(root) : []));
  const advice = didYouMean(form, [...keys, ...all.flatMap(({ field }) => field.slice(0, 1))]);
  throw new SubjectError([`There is no form ${show(form)}.`, advice].filter(Boolean).join(' '));
}

function isMapOfLists(value: unknown): boolean {
  return isPlainObject(value) && Object.values(value).every(isArray);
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
    .map((error) => ({ ...error, field: error.field.slice(start.length), statedField: undefined }));
}
