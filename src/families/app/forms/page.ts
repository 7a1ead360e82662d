import { isArray, isObject, isPlainObject, show, SubjectError } from '../../../core/index.js';
import type { FormError } from './field.js';
import { isListOfIssues } from './issue.js';
import { errorsInRefusal } from './refusal.js';
import { errorsOfHolder } from './shapes.js';
import type { Source } from './sources.js';
import { holdsText } from './unread.js';

const NAMED_LIKE_ERRORS = /err(?:or)?s?$|^errors?[_-]?(?:list|messages?|msgs?)$/i;
const NAMED_LIKE_ISSUES = /issues|problems|violations|validation/i;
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
  return isRefusal ? errorsInRefusal(root) : errorsOfHolder(root);
}

/** Server actions, JSend and Conform say so in the body, under the status 200. */
function reportsFailure({ root, isBody }: Source): boolean {
  if (!isBody || !isObject(root)) return false;
  const { success, ok, valid, type, status } = root;
  const isOutcome = 'data' in root || 'initialValue' in root || 'message' in root;
  return (
    [success, ok, valid].includes(false) ||
    (type === 'failure' && typeof status === 'number') ||
    (isOutcome && (status === 'fail' || status === 'error'))
  );
}

/** The keys that lead to something that is named like errors and holds a message. */
function strayErrors(value: unknown, depth: number): string[] | undefined {
  if (depth === 0 || !(isArray(value) || isPlainObject(value))) return undefined;
  for (const [key, member] of Object.entries(value)) {
    if (NAMED_LIKE_ERRORS.test(key) && holdsText(member)) return [key];
    if (NAMED_LIKE_ISSUES.test(key) && isListOfIssues(member)) return [key];
    const rest = strayErrors(member, depth - 1);
    if (rest) return [key, ...rest];
  }
  return undefined;
}
