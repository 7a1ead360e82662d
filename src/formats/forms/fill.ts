import { didYouMean, joinSome, plural, show, SubjectError, UsageError } from '../../core/index.js';
import { attributeOf, hasAttribute, type Element, type Page } from '../html-tree/index.js';
import { isDisabledOption } from '../selector/index.js';
import { disabledState } from './states.js';
import { controlType, controlValue, optionLabel, optionsOf, optionValue } from './values.js';

/** What a test gives for one name. `true` and `false` tick and clear a checkbox. */
export type Given = readonly (string | boolean | Blob)[];

/** What the filled controls send. A checkbox that is cleared sends nothing. */
export type Filled = Map<Element, (string | Blob)[]>;

const IS_BUTTON = /^(?:button|image|reset|submit)$/;

/** Does to the controls of a form what a person would, and refuses what nobody could. */
export function fillIn(controls: Element[], fields: Map<string, Given>, page: Page): Filled {
  const byName = new Map<string, Element[]>();
  for (const control of controls) {
    const name = attributeOf(control, 'name');
    if (!name) continue;
    if (!byName.has(name)) byName.set(name, []);
    byName.get(name)?.push(control);
  }

  const filled: Filled = new Map();
  for (const [name, given] of fields) {
    const named = byName.get(name) ?? byName.get(`${name}[]`);
    if (!named) throw noSuchField(name, [...byName.keys()]);
    const usable = usableAmong(named, name, page);
    const types = usable.map(controlType);
    if (types.includes('checkbox') || types.includes('radio')) {
      tick(usable, name, given, page, filled);
    } else {
      // A hidden field beside a visible one of its name holds the value for when that sends none.
      const visible = usable.filter((control) => controlType(control) !== 'hidden');
      enter(visible.length > 0 ? visible : usable, name, given, page, filled);
    }
  }
  return filled;
}

function noSuchField(name: string, names: string[]): SubjectError {
  const all = names.length > 0 ? `Its fields are ${showAll(names)}.` : 'It has no named fields.';
  return new SubjectError(`The form has no field ${show(name)}. ${didYouMean(name, names) ?? all}`);
}

function usableAmong(named: Element[], name: string, page: Page): Element[] {
  const fields = named.filter((control) => !IS_BUTTON.test(controlType(control)));
  if (fields.length === 0) {
    throw new UsageError(`${show(name)} is a button, not a field. Press it with { button }.`);
  }
  const enabled = fields.filter((control) => !disabledState(control, page));
  if (enabled.length > 0) return enabled;
  throw new SubjectError(`The field ${show(name)} is disabled, so a browser does not send it.`);
}

function tick(controls: Element[], name: string, given: Given, page: Page, filled: Filled): void {
  const boxes = controls.filter((control) => /^(?:checkbox|radio)$/.test(controlType(control)));
  const valueOf = (control: Element): string => controlValue(control, page) as string;
  const values = boxes.map(valueOf);
  const [first] = given;

  let wanted = given.map((value) => textOf(value, name));
  if (typeof first === 'boolean' && given.length === 1) {
    const isChoice = boxes.length > 1 && values.includes(String(first));
    if (!isChoice) wanted = first ? values : [];
    if (wanted.length > 1) {
      throw new UsageError(`Say which value of ${show(name)} to choose: ${showAll(values)}.`);
    }
  }
  if (wanted.length > 1 && boxes.every((box) => controlType(box) === 'radio')) {
    throw tooMany(name, 1, wanted.length);
  }
  // The value of a hidden field of that name is how Rails and others say "not ticked".
  const known = controls.map(valueOf);
  const unknown = wanted.find((value) => !known.includes(value));
  if (unknown !== undefined) throw noSuchChoice(name, unknown, values);

  const left = new Set(wanted);
  for (const box of boxes) filled.set(box, left.delete(valueOf(box)) ? [valueOf(box)] : []);
}

/** The values go to the controls in their order. One that takes several takes all that are left. */
function enter(controls: Element[], name: string, given: Given, page: Page, filled: Filled): void {
  const left = [...given];
  for (const control of controls) {
    const type = controlType(control);
    const takesAll = (type === 'select' || type === 'file') && hasAttribute(control, 'multiple');
    if (left.length === 0 && !(takesAll && given.length === 0)) break;
    const taken = left.splice(0, takesAll ? left.length : 1);

    if (type === 'file') {
      filled.set(
        control,
        taken.map((value) => fileOf(value, name)),
      );
    } else {
      const texts = taken.map((value) => textOf(value, name));
      filled.set(control, type === 'select' ? choose(control, name, texts, page) : texts);
    }
  }
  if (left.length > 0) throw tooMany(name, given.length - left.length, given.length);
  if (!controls.some((control) => filled.has(control))) {
    throw new UsageError(`The list for ${show(name)} is empty. To clear the field, pass ''.`);
  }
}

function choose(select: Element, name: string, wanted: string[], page: Page): string[] {
  const options = optionsOf(select, page);
  const values = options.filter((option) => !isDisabledOption(option)).map(optionValue);
  const unknown = wanted.find((value) => !values.includes(value));
  if (unknown === undefined) return [...new Set(values)].filter((value) => wanted.includes(value));

  if (options.some((option) => optionValue(option) === unknown)) {
    throw new SubjectError(`The option ${show(unknown)} of ${show(name)} is disabled.`);
  }
  const labelled = options.find((option) => optionLabel(option) === unknown);
  if (!labelled) throw noSuchChoice(name, unknown, values);
  throw new UsageError(
    `${show(unknown)} is the label of an option of ${show(name)}. ` +
      `Pass its value, ${show(optionValue(labelled))}.`,
  );
}

function noSuchChoice(name: string, value: string, values: string[]): SubjectError {
  const all = values.length > 0 ? `It offers ${showAll(values)}.` : 'It offers none.';
  return new SubjectError(`The field ${show(name)} has no option ${show(value)}. ${all}`);
}

function tooMany(name: string, room: number, given: number): UsageError {
  return new UsageError(`The form takes ${plural(room, 'value')} for ${show(name)}, not ${given}.`);
}

function textOf(value: Given[number], name: string): string {
  if (typeof value !== 'object') return String(value);
  throw new UsageError(
    `The field ${show(name)} is not an <input type="file">, so it takes no file.`,
  );
}

function fileOf(value: Given[number], name: string): Blob {
  if (typeof value === 'object') return value;
  throw new UsageError(
    `The field ${show(name)} takes a File or a Blob, such as new File([text], name).`,
  );
}

function showAll(names: string[]): string {
  return joinSome(names.map((name) => show(name)));
}
