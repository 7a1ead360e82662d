import { didYouMean, listing, show, UsageError, type Text } from '../../core/index.js';
import {
  createElement,
  elementText,
  HTML_NAMESPACE,
  htmlName,
  listElements,
  matchesReadable,
  Page,
  placeOf,
  type Element,
} from '../html-tree/index.js';
import { labelsOf } from './labels.js';
import { accessibleName, labelTexts } from './names.js';
import { levelOf, plainRole, ROLE_NAMES, roleOf } from './roles.js';

export interface RoleTarget {
  /** An ARIA role, such as `'button'`, `'heading'` or `'navigation'`. */
  role: string;
  /** All of its accessible name, with whitespace normalised. */
  name?: Text;
  /** The level of a heading. */
  level?: number;
}

export interface LabelTarget {
  /** All of its `<label>`, `aria-label` or `aria-labelledby`, with whitespace normalised. */
  label: Text;
}

export type AriaTarget = RoleTarget | LabelTarget;

const MEANINGLESS = /^(?:generic|none)$/;

export function checkRole({ role, name, level }: RoleTarget): void {
  if (!ROLE_NAMES.includes(role)) {
    const ofTag = roleOfTag(role);
    const advice = ofTag
      ? `A <${role}> has the role ${show(ofTag)}.`
      : (didYouMean(role, ROLE_NAMES) ?? 'Roles are such as "button", "link" and "textbox".');
    throw new UsageError(`There is no role ${show(role)}. ${advice}`);
  }
  if (MEANINGLESS.test(plainRole(role))) {
    throw new UsageError(`Browsers differ on what has the role ${show(role)}. Use a selector.`);
  }
  // By ARIA its cells name a row, and that is followed here. Chromium leaves most rows unnamed.
  if (role === 'row' && name === '') {
    throw new UsageError(
      'Browsers differ on whether a row has a name. Use { text } or a selector.',
    );
  }
  if (level !== undefined && role !== 'heading') {
    throw new UsageError(`Only a heading has a level here, not the role ${show(role)}.`);
  }
}

function roleOfTag(name: string): string | undefined {
  const element = createElement(name, HTML_NAMESPACE, [{ name: 'href', value: '' }]);
  const role = roleOf(element, new Page({ nodeName: '#document-fragment', childNodes: [] }));
  return MEANINGLESS.test(role) ? undefined : role;
}

/** Those of `among` that have the role or the label. */
export function keepByAria(among: readonly Element[], target: AriaTarget, page: Page): Element[] {
  if ('label' in target) {
    return among.filter((element) => matchesReadable(labelTexts(element, page), target.label));
  }
  const { name, level } = target;
  const role = plainRole(target.role);
  return among.filter(
    (element) =>
      roleOf(element, page) === role &&
      (level === undefined || levelOf(element, page) === level) &&
      (name === undefined || matchesReadable(accessibleName(element, page), name)),
  );
}

/** For a target that finds nothing: what there is instead. `all` includes hidden elements. */
export function explainAriaMiss(
  exposed: readonly Element[],
  all: readonly Element[],
  target: AriaTarget,
  page: Page,
): string[] {
  const hidden = keepByAria(all, target, page);
  const others =
    'label' in target ? otherLabels(exposed, target, page) : otherRoles(exposed, target, page);
  const note = hidden.length > 0 && listElements('Hidden, so not counted:', page, hidden, 3);
  return [note, ...others].filter((paragraph) => typeof paragraph === 'string');
}

function otherRoles(
  exposed: readonly Element[],
  { role, name }: RoleTarget,
  page: Page,
): (string | undefined)[] {
  const sameRole = keepByAria(exposed, { role }, page);
  if (sameRole.length === 0) {
    const counts = new Map<string, number>();
    for (const one of exposed.map((element) => roleOf(element, page))) {
      if (!MEANINGLESS.test(one)) counts.set(one, (counts.get(one) ?? 0) + 1);
    }
    const roles = [...counts].map(([one, count]) => `${one} (${count})`).sort();
    return [
      roles.length > 0 ? listing('The roles are:', inLines(roles)) : 'No element has a role.',
    ];
  }
  const nameOf = (element: Element): string => accessibleName(element, page);
  const describe = (element: Element): string => {
    const level = role === 'heading' ? `, level ${levelOf(element, page)}` : '';
    return `${nameOf(element) ? show(nameOf(element), 60) : 'no name'}${level}, at ${placeOf(page, element)}`;
  };
  return [
    typeof name === 'string' ? didYouMean(name, sameRole.map(nameOf)) : undefined,
    listing(`The role ${show(role)} has these names:`, sameRole, describe),
  ];
}

function inLines(items: string[]): string[] {
  const PER_LINE = 6;
  return Array.from({ length: Math.ceil(items.length / PER_LINE) }, (_, line) =>
    items.slice(line * PER_LINE, (line + 1) * PER_LINE).join(', '),
  );
}

function otherLabels(
  exposed: readonly Element[],
  { label }: LabelTarget,
  page: Page,
): (string | false | undefined)[] {
  const labelled = exposed.flatMap((element) =>
    labelTexts(element, page).map((text) => ({ element, text })),
  );
  const used = new Set(exposed.flatMap((element) => labelsOf(element, page)));
  const idle = exposed.filter(
    (one) =>
      htmlName(one) === 'label' && !used.has(one) && matchesReadable(elementText(one), label),
  );
  const describe = ({ element, text }: (typeof labelled)[number]): string =>
    `${show(text, 60)}, at ${placeOf(page, element)}`;
  return [
    idle.length > 0 &&
      listElements('This label belongs to no control that is shown:', page, idle, 3),
    typeof label === 'string' &&
      didYouMean(
        label,
        labelled.map(({ text }) => text),
      ),
    labelled.length > 0 ? listing('The labels are:', labelled, describe) : 'Nothing has a label.',
  ];
}
