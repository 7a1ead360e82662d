import { isUsageError, show, SubjectError } from '../../core/index.js';
import { controlsOf, disabledState } from '../../formats/forms/index.js';
import {
  attributeOf,
  elementReadings,
  htmlName,
  listElements,
  rootOf,
  type Element,
  type Page,
} from '../../formats/html-tree/index.js';
import { formOf, isSubmitButton } from '../../formats/selector/index.js';
import { elementScope, pageScope, whereIn, type Scope } from './scope.js';
import {
  describeTarget,
  explainMatches,
  matchesOwnElement,
  selectIn,
  type ElementTarget,
} from './target.js';

export interface Pressed {
  form: Element;
  button: Element | undefined;
}

/** The target is the form, or one of its controls. If that is a submit button, it is pressed. */
export function findForm(
  scope: Scope,
  target: ElementTarget,
  wanted?: ElementTarget | false,
): Pressed {
  const found = selectIn(scope, target);
  const isOwn = found.length === 0 && scope.element && matchesOwnElement(scope, target);
  const element = isOwn ? (scope.element as Element) : onlyMatch(scope, target, found);
  const page = scope.page.pageOf(rootOf(element));
  const isControl = /^(?:button|fieldset|input|select|textarea)$/.test(htmlName(element));
  const form = isControl ? formOf(element, page) : element;
  if (!form || htmlName(form) !== 'form') {
    throw refusal(
      whereIn(scope, element),
      `The element ${describeTarget(target)} is not a form, or a control of one.`,
    );
  }

  const buttons = controlsOf(form, page).filter(isSubmitButton);
  let button = wanted === false ? undefined : buttons.includes(element) ? element : buttons[0];
  if (wanted) button = findButton(elementScope(scope, form), buttons, wanted);
  if (button && disabledState(button, page)) {
    throw refusal(
      whereIn(scope, button),
      'This submit button is disabled, so a browser does not send the form.\n' +
        'Name another with { button }, or pass { button: false } if a script sends the form.',
    );
  }
  return { form, button };
}

function onlyMatch(scope: Scope, target: ElementTarget, found: Element[]): Element {
  if (found.length === 1) return found[0] as Element;
  const { received, details = [] } = explainMatches(scope, target, found);
  const cause = `submit needs exactly one element ${describeTarget(target)}, but found ${received}.`;
  throw refusal(whereIn(scope), cause, ...details.filter((detail) => typeof detail === 'string'));
}

function findButton(form: Scope, buttons: Element[], wanted: ElementTarget): Element {
  const textOf = (button: Element): string => elementReadings(button).seen;
  const named = buttons.filter(
    (button) =>
      typeof wanted === 'string' &&
      (textOf(button) === wanted || attributeOf(button, 'name') === wanted),
  );
  const matches = new Set(named.length > 0 ? named : matchesOnPage(form.page, wanted));
  const found = buttons.filter((button) => matches.has(button));
  if (found.length === 1) return found[0] as Element;

  const like = typeof wanted === 'string' ? show(wanted) : describeTarget(wanted);
  const listed = found.length > 0 ? found : buttons;
  throw refusal(
    whereIn(form, form.element),
    `The form has ${found.length === 0 ? 'no submit button' : `${found.length} submit buttons`} ${like}.`,
    listed.length > 0 && listElements('Its submit buttons:', form.page, listed),
  );
}

/** A button may stand outside its form. A text that no button has need not be a valid selector. */
function matchesOnPage(page: Page, wanted: ElementTarget): Element[] {
  try {
    return selectIn(pageScope(page), wanted);
  } catch (error) {
    if (isUsageError(error) && typeof wanted === 'string' && !/[[:]/.test(wanted)) return [];
    throw error;
  }
}

function refusal(where: (string | undefined)[], ...paragraphs: (string | false)[]): SubjectError {
  return new SubjectError(
    [where.filter(Boolean).join('\n'), ...paragraphs].filter(Boolean).join('\n\n'),
  );
}
