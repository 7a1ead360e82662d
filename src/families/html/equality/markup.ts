import {
  isArray,
  isNumeric,
  isObject,
  isPattern,
  mustBe,
  UsageError,
  type Text,
} from '../../../core/index.js';

/** Stands for a whole attribute value or a run of text. */
export type Hole = Exclude<Text, string> | ((text: string) => boolean);

const BRAND = Symbol.for('expect-assertive.markup');

/** Expected markup with values in it, as the `markup` tag makes it. */
export class Markup {
  readonly [BRAND] = true;

  constructor(
    readonly strings: readonly string[],
    readonly values: readonly (string | Hole)[],
  ) {}
}

/**
 * Expected markup with holes. A RegExp, an asymmetric matcher or a predicate stands for a whole
 * attribute value or a run of text. A string or a number is always text, never markup.
 *
 * @example
 * expect(page).toContainElement('#csrf', markup`<input id="csrf" value="${/^\w+$/}">`);
 */
export function markup(
  strings: TemplateStringsArray,
  ...values: (string | number | bigint | Hole)[]
): Markup {
  if (!isArray(strings) || !('raw' in strings)) {
    throw new UsageError('markup is a tag, so it takes no parentheses: markup`<p>${/\\d+/}</p>`.');
  }
  if (strings.some((text) => typeof text !== 'string')) {
    throw new UsageError('The markup has a backslash that starts no escape. Write it twice.');
  }
  return new Markup([...strings], values.map(checkedValue));
}

export function isMarkup(value: unknown): value is Markup {
  return isObject(value) && value[BRAND] === true;
}

/** A template as a message quotes it. Anything else stays as it is. */
export function outlineOfMarkup(given: unknown): unknown {
  if (!isMarkup(given)) return given;
  const shown = given.values.map((value) => (typeof value === 'string' ? value : '${…}'));
  return String.raw({ raw: given.strings }, ...shown);
}

function checkedValue(value: unknown, index: number): string | Hole {
  if (typeof value === 'string' || isNumeric(value)) return String(value);
  if (isPattern(value)) return value as Hole;
  const wanted = 'a string, a number, a RegExp, an asymmetric matcher or a predicate';
  throw mustBe(`Value ${index + 1} of the markup`, wanted, value);
}
