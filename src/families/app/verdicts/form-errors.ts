import {
  andThen,
  checkName,
  checkOptions,
  checkText,
  checkThat,
  describeText,
  didYouMean,
  isArray,
  joinAlternatives,
  joinSome,
  listing,
  matchesAmong,
  mustBe,
  plural,
  show,
  type MatcherContext,
  type MaybePromise,
  type Text,
  type Verdict,
} from '../../../core/index.js';
import { cannotAnswer, readResponse, requestLine } from '../../../http/response/index.js';
import { nameOf, parseField, startsWith, type Field, type FormError } from '../forms/field.js';
import { findErrors, type FormOptions } from '../forms/find.js';
import { whyErrorMayBeHidden } from '../forms/hidden-errors.js';

interface Question {
  field: string | null;
  message?: Text | readonly Text[];
  options?: FormOptions;
}

const FORM_OPTIONS = {
  form: checkName,
  index: checkThat(
    'a whole number, 0 or more',
    (index) => Number.isInteger(index) && (index as number) >= 0,
  ),
};

export function judgeFormError(
  { isNot, argumentCount }: MatcherContext,
  subject: unknown,
  { field: name, message, options = {} }: Question,
): MaybePromise<Verdict> {
  const field = checkedField(name);
  // `toHaveFormError('email', undefined, { form })` is the way to give options and no message.
  const messages = argumentCount === 2 || message !== undefined ? checkedMessages(message) : [];
  checkOptions(options, FORM_OPTIONS);
  const response = readResponse(subject);

  return andThen(findErrors(response, options), (errors) => {
    const received = errors.filter((error) => isAbout(error, field)).map((error) => error.message);
    const mayBeHidden = received.length === 0 ? whyErrorMayBeHidden(errors, field) : undefined;
    if (mayBeHidden && isNot) throw cannotAnswer(response, mayBeHidden);

    const isThere = (text: Text): boolean => matchesAmong(received, text);
    const hasMessages =
      messages.length === 0 || (isNot ? messages.some(isThere) : messages.every(isThere));
    return {
      pass: received.length > 0 && hasMessages,
      explain() {
        const place = name === null ? 'the form itself' : show(name);
        const texts = messages.map(describeText);
        const fields = errors.map((error) => nameOf(error.field));
        return {
          where: [requestLine(response), whichForm(options)],
          expected: `${texts.join(' and ') || 'an error'} on ${place}`,
          expectedNot: `${texts.length > 0 ? `not ${joinAlternatives(texts)}` : 'no error'} on ${place}`,
          received: joinSome(received.map((one) => show(one))) || `no error on ${place}`,
          details: [
            mayBeHidden,
            received.length === 0 && didYouMean(nameOf(field), fields),
            errors.length > received.length && listErrors(errors),
            errors.length === 0 && 'The form has no errors at all.',
          ],
        };
      },
    };
  });
}

export function judgeNoFormErrors(
  subject: unknown,
  options: FormOptions = {},
): MaybePromise<Verdict> {
  checkOptions(options, FORM_OPTIONS);
  const response = readResponse(subject);

  return andThen(findErrors(response, options), (errors) => ({
    pass: errors.length === 0,
    explain: () => ({
      where: [requestLine(response), whichForm(options)],
      expected: 'no form errors',
      expectedNot: 'at least 1 form error',
      received: plural(errors.length, 'error'),
      details: [errors.length > 0 && listErrors(errors)],
    }),
  }));
}

function checkedField(name: unknown): Field {
  if (name === null) return [];
  const field = typeof name === 'string' ? parseField(name) : [];
  if (field.length === 0) throw mustBe('The field', 'a name, or null for the form itself', name);
  return field;
}

function checkedMessages(given: Question['message']): readonly Text[] {
  const messages = isArray(given) && given.length > 0 ? Array.from(given) : [given];
  for (const message of messages) checkText(message, 'The message');
  return messages as Text[];
}

/** An error on `address.zip` is one on `address` too, but not on the form itself. */
function isAbout(error: FormError, field: Field): boolean {
  return field.length === 0 ? error.field.length === 0 : startsWith(error.field, field);
}

function whichForm({ form, index }: FormOptions): string | undefined {
  if (form === undefined && index === undefined) return undefined;
  return `In ${form ?? 'forms'}${index === undefined ? '' : `[${index}]`}`;
}

function listErrors(errors: readonly FormError[]): string {
  return listing('Errors:', errors, ({ field, message }) => `${nameOf(field)}: ${message}`);
}
