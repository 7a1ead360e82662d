import { fragmentOf, splitPointer } from '../../../formats/json/index.js';

/** The keys that lead to a field, such as `['lines', '1', 'quantity']`. Empty for the form itself. */
export type Field = readonly string[];

export interface FormError {
  field: Field;
  message: string;
  /**
   * A bare message, which may be about any field: `{ error: 'Email is required' }`. It counts for the
   * form itself, and for `field` if its wording suggests one.
   */
  isUnplaced?: boolean;
  /** It is most likely about some field, whichever fields the other errors name. */
  isOfUnknownField?: boolean;
  /** The message of the whole form that it was read from. */
  summary?: string;
  /** The field that it names itself, where it was found under another key. */
  statedField?: Field;
}

/** `lines.1.quantity`, `lines[1].quantity` and `lines[1][quantity]` are one field. */
export function parseField(name: string): Field {
  return name.split(/[.[\]]/).filter((key) => key !== '');
}

/** RFC 6901, with or without the `#` of a URI fragment. */
export function parsePointer(pointer: string): Field {
  const plain = pointer.startsWith('#') ? fragmentOf(pointer) : pointer;
  // Some servers leave out the first slash.
  return splitPointer(`/${plain}`).flatMap(parseField);
}

export function startsWith(field: Field, start: Field): boolean {
  return start.every((key, at) => field[at] === key);
}

/** An error on `address.zip` is one on `address` too, but not on the form itself. */
export function isAbout(error: FormError, field: Field): boolean {
  if (field.length > 0) return startsWith(error.field, field);
  return error.field.length === 0 || error.isUnplaced === true;
}

/** Whether it starts with the index of one form in a set. */
export function isInSet([first = '']: Field): boolean {
  return /^\d+$/.test(first);
}

export function nameOf(field: Field): string {
  return field.length === 0 ? '(the form)' : field.join('.');
}
