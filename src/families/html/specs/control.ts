import {
  checkBoolean,
  checkThat,
  describeText,
  isArray,
  isText,
  matchesInAnyOrder,
  show,
  SubjectError,
  type Text,
} from '../../../core/index.js';
import { checkedState, controlValue, disabledState } from '../../../formats/forms/index.js';
import { listElements, type Element, type Page } from '../../../formats/html-tree/index.js';

export interface ControlSpec {
  /** A control's value as the page loads. For a multiple `<select>`, a list of all that are chosen. */
  value?: Text | readonly Text[];
  /** Whether a checkbox, a radio button or an option is chosen; for other elements, `aria-checked`. */
  checked?: boolean;
  /** Whether a control is disabled, also by its `<fieldset>`; for other elements, `aria-disabled`. */
  disabled?: boolean;
}

export const CONTROL_CHECKS = {
  value: checkThat(
    'a string, a RegExp, an asymmetric matcher or a list of them',
    (value) => isText(value) || (isArray(value) && value.every(isText)),
  ),
  checked: checkBoolean,
  disabled: checkBoolean,
};

const NEEDS = {
  value: 'a control with one value. A multiple <select> takes a list',
  list: 'a multiple <select>, as it is a list',
  checked: 'a checkbox, a radio button, an option or an element with aria-checked',
  disabled: 'a control, a link or an element with a role',
};

interface Asked {
  key: keyof ControlSpec;
  needs: string;
  /** `undefined` for an element that cannot have that state. */
  read(element: Element): string | string[] | boolean | undefined;
}

function askedBy({ value, checked, disabled }: ControlSpec, page: Page): Asked[] {
  const valueOf = (element: Element): string | string[] | undefined => {
    const received = controlValue(element, page);
    return isArray(received) === isArray(value) ? received : undefined;
  };
  const all: (Asked | false)[] = [
    value !== undefined && {
      key: 'value',
      needs: isArray(value) ? NEEDS.list : NEEDS.value,
      read: valueOf,
    },
    checked !== undefined && {
      key: 'checked',
      needs: NEEDS.checked,
      read: (one) => checkedState(one, page),
    },
    disabled !== undefined && {
      key: 'disabled',
      needs: NEEDS.disabled,
      read: (one) => disabledState(one, page),
    },
  ];
  return all.filter((asked) => asked !== false);
}

/** On a label or a wrapper, `.not` would pass whatever the control's state is. */
export function checkHasStates(found: Element[], spec: ControlSpec, page: Page): void {
  for (const asked of askedBy(spec, page)) {
    if (found.length === 0 || found.some((element) => asked.read(element) !== undefined)) continue;
    const cause = `The key ${show(asked.key)} needs ${asked.needs}.`;
    throw new SubjectError(`${cause}\n\n${listElements('Matches:', page, found, 5)}`);
  }
}

export function controlFaults(element: Element, spec: ControlSpec, page: Page): (() => string)[] {
  return askedBy(spec, page).flatMap((asked) => {
    const { key } = asked;
    const [received, wanted] = [asked.read(element), spec[key]];
    if (received === undefined) {
      return () => (key === 'value' ? 'it has no value of that kind' : `it cannot be ${key}`);
    }
    if (typeof wanted === 'boolean') {
      return received === wanted ? [] : () => `it should ${wanted ? '' : 'not '}be ${key}`;
    }
    if (matchesInAnyOrder([received as string].flat(), [wanted as Text].flat())) return [];
    const described = isArray(wanted) ? show(wanted) : describeText(wanted as Text);
    return () => `the value should be ${described}, but is ${show(received)}`;
  });
}
