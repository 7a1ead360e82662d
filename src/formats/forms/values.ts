import { lineBreaksToLf, show, SubjectError } from '../../core/index.js';
import {
  attributeOf,
  collapseSpaces,
  hasAttribute,
  htmlName,
  isElement,
  isTextNode,
  rootOf,
  type Element,
  type Node,
  type Page,
} from '../html-tree/index.js';
import { inputType, isInFormState } from '../selector/index.js';

// A browser cleans the `value` attribute as the page loads, by rules that depend on the type.

const TYPES = new Set(
  `button checkbox color date datetime-local email file hidden image month number password radio
  range reset search submit tel text time url week`.split(/\s+/),
);
const FLOAT = /^-?(?:\d+|\d*\.\d+)(?:e[-+]?\d+)?$/i;
const TIME = /^(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d{1,3})?)?$/;
const OUTER_SPACES = /^[ \t\n\r\f]+|(?<![ \t\n\r\f])[ \t\n\r\f]+$/g;

/** The type of an `<input>`, which is text if it is unknown, and else the element's name. */
export function controlType(element: Element): string {
  const type = inputType(element);
  if (type === undefined) return htmlName(element);
  return TYPES.has(type) ? type : 'text';
}

/** A list for a multiple `<select>`, and `undefined` for what is no control. */
export function controlValue(control: Element, page: Page): string | string[] | undefined {
  const name = htmlName(control);
  if (name === 'select') {
    const values = selectedOptions(control, page).map(optionValue);
    return hasAttribute(control, 'multiple') ? values : (values[0] ?? '');
  }
  if (!/^(?:button|input|option|output|textarea)$/.test(name)) return undefined;
  if (typeof control.live?.value === 'string') return control.live.value;
  if (name === 'option') return optionValue(control);
  if (name === 'textarea' || name === 'output') return lineBreaksToLf(allTextOf(control));
  return name === 'input' ? inputValue(control) : (attributeOf(control, 'value') ?? '');
}

export function optionsOf(select: Element, page: Page): Element[] {
  const inside = page.pageOf(rootOf(select)).descendantsOf(select);
  return inside.filter((element) => htmlName(element) === 'option');
}

export function selectedOptions(select: Element, page: Page): Element[] {
  const own = page.pageOf(rootOf(select));
  return optionsOf(select, page).filter((option) => isInFormState(option, 'checked', own));
}

export function optionValue(option: Element): string {
  return attributeOf(option, 'value') ?? collapseSpaces(allTextOf(option));
}

export function optionLabel(option: Element): string {
  return collapseSpaces(attributeOf(option, 'label') || allTextOf(option));
}

function allTextOf(node: Node): string {
  if (!isElement(node)) return isTextNode(node) ? node.value : '';
  return node.tagName === 'script' ? '' : node.childNodes.map(allTextOf).join('');
}

function inputValue(input: Element): string {
  const written = attributeOf(input, 'value');
  const value = written ?? '';
  const oneLine = value.replace(/[\r\n]/g, '');
  const trim = (text: string): string => text.replace(OUTER_SPACES, '');

  switch (controlType(input)) {
    case 'checkbox':
    case 'radio':
      return written ?? 'on';
    case 'password':
    case 'search':
    case 'tel':
    case 'text':
      return oneLine;
    case 'url':
      return trim(oneLine);
    case 'email':
      return hasAttribute(input, 'multiple') ? oneLine.split(',').map(trim).join() : trim(oneLine);
    case 'number':
      return numberIn(value) === undefined ? '' : value;
    case 'range':
      return rangeValue(input);
    case 'color':
      return colourValue(value);
    case 'date':
      return isDate(value) ? value : '';
    case 'month':
      return isDate(`${value}-01`) ? value : '';
    case 'week':
      return isWeek(value) ? value : '';
    case 'time':
      return TIME.test(value) ? value : '';
    case 'datetime-local':
      return dateAndTime(value);
    case 'file':
      return '';
    default:
      return value;
  }
}

function numberIn(text = ''): number | undefined {
  return FLOAT.test(text) && Number.isFinite(Number(text)) ? Number(text) : undefined;
}

/** The nearest step within the range; by default, to its middle. */
function rangeValue(input: Element): string {
  const read = (name: string): number | undefined => numberIn(attributeOf(input, name));
  // Browsers count in decimals, in which 3 × 0.1 is 0.3.
  const exact = (number: number): number => Number(number.toPrecision(15));
  const min = read('min') ?? 0;
  const max = Math.max(read('max') ?? 100, min);
  const value = Math.min(Math.max(read('value') ?? (min + max) / 2, min), max);
  if (attributeOf(input, 'step')?.toLowerCase() === 'any') return String(exact(value));

  const step = Math.max(read('step') ?? 1, 0) || 1;
  const base = read('min') ?? read('value') ?? 0;
  const nearest = exact(base + Math.round(exact((value - base) / step)) * step);
  const steps = [nearest, exact(nearest - step), exact(nearest + step)];
  return String(steps.find((one) => one >= min && one <= max) ?? exact(value));
}

function colourValue(value: string): string {
  if (/^#[\da-f]{6}$/i.test(value)) return value.toLowerCase();
  if (value === '') return '#000000';
  throw new SubjectError(
    `Browsers differ on the value ${show(value)} of an <input type="color">. All read #rrggbb.`,
  );
}

/** The day of the week, or `undefined` for a day that the calendar lacks. */
function weekday(year: number, month: number, day: number): number | undefined {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return year > 0 && date.getUTCMonth() === month - 1 ? date.getUTCDay() : undefined;
}

function isDate(value: string): boolean {
  const [, year, month, day] = /^(\d{4,})-(\d\d)-(\d\d)$/.exec(value) ?? [];
  return weekday(Number(year), Number(month), Number(day)) !== undefined;
}

function isWeek(value: string): boolean {
  const [, year, week] = (/^(\d{4,})-W(\d\d)$/.exec(value) ?? []).map(Number);
  if (!year || !week) return false;
  const THURSDAY = 4;
  const isLongYear = [weekday(year, 1, 1), weekday(year, 12, 31)].includes(THURSDAY);
  return week <= (isLongYear ? 53 : 52);
}

function dateAndTime(value: string): string {
  const [date = '', time = '', surplus] = value.split(/[T ]/);
  if (surplus !== undefined || !isDate(date) || !TIME.test(time)) return '';
  const shortest = time.replace(/(\.\d*?)0+$/, '$1').replace(/\.$/, '');
  return `${date}T${shortest.replace(/(?<=:\d\d):00$/, '')}`;
}
