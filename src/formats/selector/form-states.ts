import {
  attributeOf,
  childrenOf,
  closest,
  hasAttribute,
  htmlName,
  ownTextOf,
  parentOf,
  type Element,
  type Page,
} from '../html-tree/index.js';
import {
  checkedRadio,
  inputType,
  isDefaultButton,
  isDisabledOption,
  isSelectedOption,
} from './choices.js';

type State = (element: Element, page: Page) => boolean;

const CONTROL = /^(?:button|fieldset|input|optgroup|option|select|textarea)$/;
const CHECKABLE = /^(?:checkbox|radio)$/;
// The types are listed by what they lack, as an unknown type is a text field.
const NEVER_REQUIRED = /^(?:button|color|hidden|image|range|reset|submit)$/;
const NOT_TYPED_IN = /^(?:button|checkbox|color|file|hidden|image|radio|range|reset|submit)$/;
const DATE_OR_TIME = /^(?:date|datetime-local|month|time|week)$/;

/** The pseudo-classes of controls and links, as the HTML standard defines them. */
export const FORM_STATES: Record<string, State> = {
  'any-link': isLink,
  link: isLink,
  checked: isChecked,
  default: isDefault,
  disabled: isDisabled,
  enabled: (element, page) => CONTROL.test(htmlName(element)) && !isDisabled(element, page),
  indeterminate: isIndeterminate,
  open: (element) =>
    /^(?:details|dialog)$/.test(htmlName(element)) && hasAttribute(element, 'open'),
  optional: (element) =>
    /^(?:button|input|select|textarea)$/.test(htmlName(element)) && !isRequired(element),
  'placeholder-shown': showsPlaceholder,
  'read-only': (element, page) => htmlName(element) !== '' && !isWritable(element, page),
  'read-write': isWritable,
  required: isRequired,
};

/** A DOM element knows what a user has done to it since it was loaded. */
export function isInFormState(element: Element, name: string, page: Page): boolean {
  return element.live?.matches(`:${name}`) ?? FORM_STATES[name]?.(element, page) ?? false;
}

function isLink(element: Element): boolean {
  const isAnchor = element.tagName === 'a' || htmlName(element) === 'area';
  return isAnchor && element.attrs.some(({ name }) => name === 'href');
}

function isChecked(element: Element, page: Page): boolean {
  if (htmlName(element) === 'option') return isSelectedOption(element, page);
  if (inputType(element) === 'radio') return checkedRadio(element, page) === element;
  return inputType(element) === 'checkbox' && hasAttribute(element, 'checked');
}

function isDefault(element: Element, page: Page): boolean {
  if (htmlName(element) === 'option') return hasAttribute(element, 'selected');
  if (CHECKABLE.test(inputType(element) ?? '')) return hasAttribute(element, 'checked');
  return isDefaultButton(element, page);
}

function isIndeterminate(element: Element, page: Page): boolean {
  if (htmlName(element) === 'progress') return !hasAttribute(element, 'value');
  return inputType(element) === 'radio' && !checkedRadio(element, page);
}

function isDisabled(element: Element, page: Page): boolean {
  const name = htmlName(element);
  if (!CONTROL.test(name)) return false;
  if (hasAttribute(element, 'disabled')) return true;
  if (name === 'option' || name === 'optgroup') {
    const select = closest(element, (ancestor) => htmlName(ancestor) === 'select');
    return isDisabledOption(element) || (select !== undefined && isDisabled(select, page));
  }
  return closest(element, (inner) => isDisabledByParent(inner, page)) !== undefined;
}

/** A disabled fieldset disables all but what is in its first legend. */
function isDisabledByParent(element: Element, page: Page): boolean {
  const parent = parentOf(element);
  if (!parent || htmlName(parent) !== 'fieldset' || !hasAttribute(parent, 'disabled')) return false;
  const legend = page.derive(`legend:${parent.order}`, () =>
    childrenOf(parent).find((child) => htmlName(child) === 'legend'),
  );
  return element !== legend;
}

function isRequired(element: Element): boolean {
  if (!/^(?:input|select|textarea)$/.test(htmlName(element))) return false;
  return hasAttribute(element, 'required') && !NEVER_REQUIRED.test(inputType(element) ?? '');
}

function isWritable(element: Element, page: Page): boolean {
  const name = htmlName(element);
  if (name === 'input' || name === 'textarea') {
    if (NOT_TYPED_IN.test(inputType(element) ?? '')) return false;
    return !hasAttribute(element, 'readonly') && !isDisabled(element, page);
  }
  const setting = (one: Element): string =>
    attributeOf(one, 'contenteditable')?.toLowerCase() ?? 'inherit';
  const host = closest(element, (one) => /^(?:|true|false|plaintext-only)$/.test(setting(one)));
  return name !== '' && host !== undefined && setting(host) !== 'false';
}

function showsPlaceholder(element: Element): boolean {
  if (!hasAttribute(element, 'placeholder')) return false;
  if (htmlName(element) === 'textarea') return ownTextOf(element) === '';
  const type = inputType(element);
  if (type === undefined || NOT_TYPED_IN.test(type) || DATE_OR_TIME.test(type)) return false;

  // A browser cleans the value first, and may be left with none.
  const value = (attributeOf(element, 'value') ?? '').replace(/[\r\n]/g, '');
  if (type === 'number') return !/^-?(?:\d+|\d*\.\d+)(?:e[-+]?\d+)?$/i.test(value);
  return (type === 'email' || type === 'url' ? value.trim() : value) === '';
}
