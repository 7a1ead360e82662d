import {
  andThen,
  checkName,
  checkOptions,
  checkText,
  checkThat,
  describeText,
  didYouMean,
  isArray,
  isInverse,
  joinAlternatives,
  joinSome,
  listing,
  matchesAmong,
  matchesText,
  mustBe,
  plural,
  show,
  type Explanation,
  type MatcherContext,
  type MaybePromise,
  type Text,
  type Verdict,
} from '../../../core/index.js';
import { aboutResponse, readResponse } from '../../../http/response/index.js';
import { hiddenElsewhere } from '../forms/elsewhere.js';
import { isAbout, nameOf, parseField, type Field, type FormError } from '../forms/field.js';
import { findErrors, type FormOptions } from '../forms/find.js';
import { hiddenInErrors } from '../forms/hidden-errors.js';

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

  return andThen(findErrors(response, options), (findings) => {
    const { errors } = findings;
    const own = errors.filter((error) => isAbout(error, field)).map((error) => error.message);
    const summaries = name === null ? summariesThatMatch(errors, messages) : [];
    const received = [...new Set([...own, ...summaries])];

    const isThere = (text: Text): boolean => matchesAmong(received, text);
    const hasMessages =
      messages.length === 0 || (isNot ? messages.some(isThere) : messages.every(isThere));
    return {
      pass: received.length > 0 && hasMessages,
      blindSpots: () => [
        hiddenInErrors(findings, field),
        ...hiddenElsewhere(response, findings, options, field),
      ],
      explain() {
        const place = name === null ? 'the form itself' : show(name);
        const texts = messages.map(describeText);
        const fields = errors.map((error) => nameOf(error.field));
        const explanation = {
          where: whichForm(options),
          expected: `${texts.join(' and ') || 'an error'} on ${place}`,
          expectedNot: `${texts.length > 0 ? `not ${joinAlternatives(texts)}` : 'no error'} on ${place}`,
          received: joinSome(received.map((one) => show(one))) || `no error on ${place}`,
          details: [
            received.length === 0 && didYouMean(nameOf(field), fields),
            errors.length > own.length && listErrors(errors),
            errors.length === 0 && 'The form has no errors at all.',
          ],
        };
        return aboutResponse(response, explanation, 'without body');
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

  return andThen(findErrors(response, options), (findings) => {
    const { errors } = findings;
    const explanation = (): Explanation => ({
      where: whichForm(options),
      expected: 'no form errors',
      expectedNot: 'at least 1 form error',
      received: plural(errors.length, 'error'),
      details: [errors.length > 0 && listErrors(errors)],
    });
    return {
      pass: errors.length === 0,
      restsOnAbsence: errors.length === 0,
      blindSpots: () => [hiddenInErrors(findings), ...hiddenElsewhere(response, findings, options)],
      explain: () => aboutResponse(response, explanation(), 'without body'),
    };
  });
}

/** A bare message that was traced to its field can still be asked for as the form's own. */
function summariesThatMatch(errors: readonly FormError[], messages: readonly Text[]): string[] {
  const summaries = new Set(errors.flatMap(({ summary }) => summary ?? []));
  return [...summaries].filter((summary) =>
    messages.some((text) => !isInverse(text) && matchesText(summary, text)),
  );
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

function whichForm({ form, index }: FormOptions): string | undefined {
  if (form === undefined && index === undefined) return undefined;
  return `In ${form ?? 'forms'}${index === undefined ? '' : `[${index}]`}`;
}

function listErrors(errors: readonly FormError[]): string {
  return listing('Errors:', errors, ({ field, message }) => `${nameOf(field)}: ${message}`);
}
