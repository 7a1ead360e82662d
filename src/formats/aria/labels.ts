import {
  attributeOf,
  htmlName,
  rootOf,
  splitOnSpaces,
  type Element,
  type Page,
} from '../html-tree/index.js';
import { inputType } from '../selector/index.js';

const LABELABLE = /^(?:button|input|meter|output|progress|select|textarea)$/;

/** The elements that an attribute such as `aria-labelledby` names by their ids. */
export function referenced(element: Element, attribute: string, page: Page): Element[] {
  const ids = splitOnSpaces(attributeOf(element, attribute) ?? '');
  return ids.flatMap((id) => page.byId(id, element) ?? []);
}

/** The `<label>` elements of a control, in the page's order. */
export function labelsOf(control: Element, outer: Page): Element[] {
  if (!isLabelable(control)) return [];
  const page = outer.pageOf(rootOf(control));
  const byControl = page.derive('labels', () => {
    const labels = new Map<Element | undefined, Element[]>();
    for (const label of page.elements.filter((one) => htmlName(one) === 'label')) {
      const id = attributeOf(label, 'for');
      const owner =
        id === undefined ? page.descendantsOf(label).find(isLabelable) : page.byId(id, label);
      if (!labels.has(owner)) labels.set(owner, []);
      labels.get(owner)?.push(label);
    }
    return labels;
  });
  return byControl.get(control) ?? [];
}

function isLabelable(element: Element): boolean {
  return LABELABLE.test(htmlName(element)) && inputType(element) !== 'hidden';
}
