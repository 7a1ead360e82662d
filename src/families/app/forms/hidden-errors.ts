import { show, type BlindSpot } from '../../../core/index.js';
import { isAbout, isInSet, nameOf, startsWith, type Field, type FormError } from './field.js';
import type { Findings } from './find.js';
import { unreadMention, WRAPPER } from './unread.js';

/** Why the errors that were read may not be all that a field has or, with no field, the form. */
export function hiddenInErrors(findings: Findings, field?: Field): BlindSpot | undefined {
  const { errors, all } = findings;
  if (field === undefined) return ofUnknownField(all);
  if (field.length === 0) return undefined;
  if (errors.some((error) => isAbout(error, field))) return ofUnknownField(all);
  return (
    onlyBareMessages(errors) ??
    ofUnknownField(all) ??
    inSetOfForms(errors, field) ??
    underAnotherName(errors, field) ??
    notRead(findings, field)
  );
}

function onlyBareMessages(errors: readonly FormError[]): BlindSpot | undefined {
  if (errors.length === 0 || !errors.every((error) => error.isUnplaced)) return undefined;
  return {
    unseen: 'The messages name no field for certain, so they count for the form itself.',
    remedy: 'Pass null as the field, with the message.',
  };
}

function ofUnknownField(errors: readonly FormError[]): BlindSpot | undefined {
  const error = errors.find(({ isOfUnknownField }) => isOfUnknownField);
  return (
    error && {
      unseen: `The message ${show(error.message)} may be about any field.`,
      remedy: 'Ask for the message, with null as the field, or have the app send the field too.',
    }
  );
}

function inSetOfForms(errors: readonly FormError[], field: Field): BlindSpot | undefined {
  if (isInSet(field) || !errors.some((error) => isInSet(error.field))) return undefined;
  return {
    unseen: 'The errors read as those of a set of forms.',
    remedy: 'If they are, name one with { index }. If not, check them with toHaveJsonPath.',
  };
}

/** `body.email`, `Email` or `first_name`, where `email` or `firstName` was asked for. */
function underAnotherName(errors: readonly FormError[], field: Field): BlindSpot | undefined {
  const loosely = (keys: Field): Field => keys.map((key) => key.toLowerCase().replace(/[_-]/g, ''));
  const wanted = loosely(field);
  const error = errors.find(({ field: full, statedField = [] }) => {
    const unwrapped = full.slice(
      Math.max(
        full.findIndex((key) => !WRAPPER.test(key)),
        0,
      ),
    );
    return [full, full.slice(WRAPPER.test(full[0] ?? '') ? 1 : 0), unwrapped, statedField].some(
      (name) => startsWith(loosely(name), wanted),
    );
  });
  return (
    error && {
      unseen: `The errors have a field called ${show(nameOf(error.field))}.`,
      remedy: 'If that is the one, use that name.',
    }
  );
}

function notRead({ all, sources }: Findings, field: Field): BlindSpot | undefined {
  const name = field.findLast((key) => !isInSet([key]));
  // An error on `billing.email` explains why the errors speak of an email.
  if (name === undefined || all.some((error) => error.field.includes(name))) return undefined;
  for (const source of sources) {
    const path = unreadMention(source, name, all);
    if (path === undefined) continue;
    return {
      unseen: `In ${source.name}, ${show(path)} speaks of ${show(name)} in a shape that is not a known one.`,
      remedy:
        'Check it with toHaveJsonPath or toHaveTemplateContext. If it is about another form, name yours with { form }.',
    };
  }
  return undefined;
}
