import { SubjectError } from '../../core/index.js';
import { attributeOf, buttonLabel, htmlName, type Element, type Page } from '../html-tree/index.js';
import { directionOf, formOf, isDisabledOption } from '../selector/index.js';
import type { Filled } from './fill.js';
import { checkedState, disabledState } from './states.js';
import { controlType, controlValue, optionValue, selectedOptions } from './values.js';

export type FormEntry = [name: string, value: string | Blob | typeof NO_FILE];

/** What a file input without a file sends. */
export const NO_FILE = null;

const HAS_DIRECTION = /^(?:email|hidden|password|search|submit|tel|text|textarea|url)$/;

/** The controls of a form, in the page's order, with those that name it in a `form` attribute. */
export function controlsOf(form: Element, page: Page): Element[] {
  return page.elements.filter(
    (element) =>
      /^(?:button|input|select|textarea)$/.test(htmlName(element)) &&
      formOf(element, page) === form,
  );
}

export interface Sending {
  page: Page;
  filled: Filled;
  button: Element | undefined;
  /** As the Encoding standard spells it. */
  charset: string;
}

/** What one control adds to the HTML standard's "entry list". */
export function entriesOfControl(control: Element, sending: Sending): FormEntry[] {
  const name = attributeOf(control, 'name') ?? '';
  const type = controlType(control);
  const isIdle = /^(?:button|image|reset|submit)$/.test(type) && control !== sending.button;
  if (isIdle || disabledState(control, sending.page)) return [];
  if (type === 'image') {
    return ['x', 'y'].map((axis): FormEntry => [name ? `${name}.${axis}` : axis, '0']);
  }
  if (name === '') return [];

  const values = sending.filled.get(control) ?? loadedValues(control, name, sending);
  if (type === 'file' && values.length === 0) return [[name, NO_FILE]];
  const entries = values.map((value): FormEntry => [name, value]);
  if (type === 'textarea') refuseHardWrap(control, values[0] as string);

  const dirname = attributeOf(control, 'dirname');
  if (dirname && HAS_DIRECTION.test(type)) {
    entries.push([dirname, directionOf(control, values[0] as string)]);
  }
  return entries;
}

function loadedValues(control: Element, name: string, { page, charset }: Sending): string[] {
  const type = controlType(control);
  if (type === 'select') {
    const selected = selectedOptions(control, page);
    return selected.filter((option) => !isDisabledOption(option)).map(optionValue);
  }
  if (
    type === 'file' ||
    (checkedState(control, page) === false && /^(?:checkbox|radio)$/.test(type))
  ) {
    return [];
  }
  if (type === 'hidden' && name.toLowerCase() === '_charset_') return [charset];
  return [(type === 'submit' ? buttonLabel(control) : controlValue(control, page)) as string];
}

function refuseHardWrap(textarea: Element, value: string): void {
  if (attributeOf(textarea, 'wrap')?.toLowerCase() !== 'hard') return;
  const columns = Number.parseInt(attributeOf(textarea, 'cols') ?? '') || 20;
  if (value.split(/[\r\n]/).every((line) => line.length <= columns)) return;
  throw new SubjectError(
    `A <textarea wrap="hard"> has a line of over ${columns} characters, which a browser breaks by its layout.\n` +
      'Pass a value whose lines are broken already.',
  );
}
