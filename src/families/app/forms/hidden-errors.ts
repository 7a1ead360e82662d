import { show } from '../../../core/index.js';
import { isInSet, nameOf, startsWith, type Field, type FormError } from './field.js';

const REQUEST_PART = /^(?:body|query|params|json|data|fields)$/;

/** Why a field that has no error by its name may have one all the same. */
export function whyErrorMayBeHidden(
  errors: readonly FormError[],
  field: Field,
): string | undefined {
  if (field.length === 0) return undefined;
  if (errors.length > 0 && errors.every((error) => error.isUnplaced)) {
    return 'The messages name no field, so they count for the form itself: pass null as the field.';
  }
  if (!isInSet(field) && errors.some((error) => isInSet(error.field))) {
    return 'The errors read as those of a set of forms. If they are, name one with { index }.';
  }
  const wrapped = errors.find(
    ({ field: [first = '', ...rest] }) => REQUEST_PART.test(first) && startsWith(rest, field),
  );
  return wrapped && `The errors give that field its full name: ${show(nameOf(wrapped.field))}.`;
}
