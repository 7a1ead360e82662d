import {
  attributeOf,
  closest,
  hasAttribute,
  htmlName,
  parentOf,
  type Element,
  type Page,
} from '../html-tree/index.js';

// Which controls are chosen on a page that was just loaded depends on the controls around them.

export function inputType(element: Element): string | undefined {
  if (htmlName(element) !== 'input') return undefined;
  return attributeOf(element, 'type')?.toLowerCase() ?? 'text';
}

export function isDisabledOption(option: Element): boolean {
  const group = parentOf(option);
  if (hasAttribute(option, 'disabled')) return true;
  return group !== undefined && htmlName(group) === 'optgroup' && hasAttribute(group, 'disabled');
}

export function isSelectedOption(option: Element, page: Page): boolean {
  const select = closest(option, (element) => htmlName(element) === 'select');
  if (!select || hasAttribute(select, 'multiple')) return hasAttribute(option, 'selected');

  const selected = page.derive(`selected-option:${select.order}`, () => {
    const options = page.descendantsOf(select).filter((one) => htmlName(one) === 'option');
    const isDropDown = !(parseInt(attributeOf(select, 'size') ?? '') > 1);
    return (
      options.findLast((one) => hasAttribute(one, 'selected')) ??
      options.find((one) => isDropDown && !isDisabledOption(one))
    );
  });
  return option === selected;
}

/** The checked button of a radio button's group: the last that says so. */
export function checkedRadio(radio: Element, page: Page): Element | undefined {
  const groupOf = (element: Element): string => {
    const name = attributeOf(element, 'name');
    return name ? `${formOf(element, page)?.order} ${name}` : `alone:${element.order}`;
  };
  const checked = page.derive('checked-radios', () => {
    const all = page.elements.filter((one) => inputType(one) === 'radio');
    return new Map(
      all.filter((one) => hasAttribute(one, 'checked')).map((one) => [groupOf(one), one]),
    );
  });
  return checked.get(groupOf(radio));
}

export function isDefaultButton(element: Element, page: Page): boolean {
  const buttons = page.derive('default-buttons', () => {
    const lastFirst = page.elements.filter(isSubmitButton).reverse();
    return new Map(lastFirst.map((button) => [formOf(button, page), button]));
  });
  const form = isSubmitButton(element) ? formOf(element, page) : undefined;
  return form !== undefined && buttons.get(form) === element;
}

export function isSubmitButton(element: Element): boolean {
  if (htmlName(element) !== 'button') return /^(?:submit|image)$/.test(inputType(element) ?? '');
  const type = attributeOf(element, 'type') ?? '';
  if (/^(?:button|reset|submit)$/i.test(type)) return type.toLowerCase() === 'submit';
  return !hasAttribute(element, 'command') && !hasAttribute(element, 'commandfor');
}

export function formOf(control: Element, page: Page): Element | undefined {
  const id = attributeOf(control, 'form');
  if (id === undefined) {
    return control.form ?? closest(control, (element) => htmlName(element) === 'form');
  }
  const owner = page.byId(id, control);
  return owner && htmlName(owner) === 'form' ? owner : undefined;
}
