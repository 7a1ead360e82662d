import {
  didYouMean,
  isPlainObject,
  isText,
  mustBe,
  show,
  UsageError,
  type Text,
} from '../../core/index.js';
import { parseInlineStyle } from '../html-tree/index.js';
import { isValidValue } from './grammar.js';
import { isCustom, isKnownProperty, propertyNames } from './properties.js';

/** CSS text, or values by property, in either spelling of its name. `true` is any value. */
export type Declarations = string | Readonly<Record<string, Text | number | true>>;

export interface Expectation {
  property: string;
  value: Text | true;
  /** Whether the declaration must, or must not, be `!important`. */
  important?: boolean;
}

/** A misspelt property or value is refused, as no page has it and `.not` would always pass. */
export function readExpectations(
  declarations: unknown,
  { important, anyOrder }: { important?: boolean; anyOrder?: boolean },
): Expectation[] {
  const entries = entriesOf(declarations);
  if (entries.length === 0) {
    throw mustBe('The declarations', 'CSS text or an object with at least one', declarations);
  }
  return entries.map(([name, given]) => {
    const property = propertyName(name);
    if (given === true || (isText(given) && typeof given !== 'string')) {
      return { property, value: given, important };
    }
    if (typeof given !== 'string' && typeof given !== 'number') {
      throw mustBe(`The value of ${name}`, 'text, a number or true', given);
    }
    const [parsed, other] = parseInlineStyle(`${property}: ${given}`);
    if (!parsed?.value || other || (!anyOrder && !isValidValue(property, parsed.value))) {
      throw new UsageError(`${show(given)} is not a valid value of ${property}.`);
    }
    return { property, value: parsed.value, important: parsed.isImportant || important };
  });
}

function entriesOf(declarations: unknown): [string, unknown][] {
  if (isPlainObject(declarations)) return Object.entries(declarations);
  if (typeof declarations !== 'string') return [];
  return parseInlineStyle(declarations).map(({ property, value, isImportant }) => {
    if (property === '') throw mustBe('A declaration', 'like "color: red"', value);
    return [property, isImportant ? `${value} !important` : value];
  });
}

function propertyName(name: string): string {
  const isCamelCase = /[a-z][A-Z]/.test(name);
  const dashed = isCamelCase ? name.replace(/[A-Z]/g, '-$&') : name;
  const property = isCustom(name) ? name : dashed.toLowerCase();
  if (isKnownProperty(property)) return property;
  throw new UsageError(unknownProperty(property));
}

export function unknownProperty(property: string): string {
  const advice = didYouMean(property, propertyNames()) ?? '';
  return `There is no CSS property ${show(property)}. ${advice}`.trim();
}
