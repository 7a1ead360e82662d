import {
  attributeOf,
  hasAttribute,
  htmlName,
  rootOf,
  type Element,
  type Page,
} from '../html-tree/index.js';
import { isInFormState } from '../selector/index.js';
import { controlType } from './values.js';

// The states that a spec can ask for. `undefined` means that the element has no such state.

const CAN_BE_DISABLED = /^(?:button|fieldset|input|optgroup|option|select|textarea)$/;

export function checkedState(element: Element, page: Page): boolean | undefined {
  if (/^(?:checkbox|option|radio)$/.test(controlType(element))) {
    return isInFormState(element, 'checked', page.pageOf(rootOf(element)));
  }
  const checked = attributeOf(element, 'aria-checked');
  return checked === undefined ? undefined : checked.toLowerCase() === 'true';
}

/** `aria-disabled` stops no native control from working, so it counts only for the others. */
export function disabledState(element: Element, page: Page): boolean | undefined {
  if (CAN_BE_DISABLED.test(htmlName(element))) {
    return isInFormState(element, 'disabled', page.pageOf(rootOf(element)));
  }
  const disabled = attributeOf(element, 'aria-disabled');
  if (disabled !== undefined) return disabled.toLowerCase() === 'true';
  return htmlName(element) === 'a' || hasAttribute(element, 'role') ? false : undefined;
}
