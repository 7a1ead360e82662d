import {
  elementRoles,
  roles,
  type ARIARoleDefinitionKey,
  type ARIARoleRelationConcept,
} from 'aria-query';
import { controlType } from '../forms/index.js';
import {
  attributeOf,
  childrenOf,
  closest,
  flatChildren,
  hasAttribute,
  htmlName,
  isElement,
  isTextNode,
  isXmlData,
  parentOf,
  splitOnSpaces,
  type Element,
  type Node,
  type Page,
  type Parent,
} from '../html-tree/index.js';
import { closestFlat, hidesAll } from './exposed.js';
import { referenced } from './labels.js';

// aria-query says which roles there are and which element has which. Where it gives a condition in
// prose, or is older than the browsers, the rule is here.

const SYNONYMS = new Map([
  ['image', 'img'],
  ['presentation', 'none'],
  ['directory', 'list'],
]);
const NEWER_ROLES = ['comment', 'sectionfooter', 'sectionheader', 'suggestion'];
const NEWER_MAPPINGS = new Map([
  ['hgroup', 'group'],
  ['s', 'deletion'],
  ['search', 'search'],
  ['textarea', 'textbox'],
]);
const SECTIONS = /^(?:article|aside|nav|section)$/;
const SECTION_ROLES = /^(?:article|complementary|navigation)$/;
const GLOBAL_STATES =
  /^aria-(?:atomic|busy|controls|current|describedby|description|details|flowto|keyshortcuts|label|labelledby|live|owns|relevant|roledescription)$/;

/** Where an element that only claims a role must stand to have it. */
const REQUIRED_CONTEXT = new Map([
  ['listitem', ['list', 'group']],
  ['option', ['listbox', 'group', 'combobox']],
  ['treeitem', ['tree', 'group', 'treeitem']],
]);

const concepts = new Map<string, { concept: ARIARoleRelationConcept; role: string }[]>();
for (const [concept, [role = 'generic']] of elementRoles.entries()) {
  concepts.set(concept.name, [...(concepts.get(concept.name) ?? []), { concept, role }]);
}

const rowHeaders = new WeakMap<Parent, Set<Element>>();
const known = new WeakMap<Element, string>();

export const ROLE_NAMES = [
  ...roles.keys().filter((name) => !roles.get(name)?.abstract),
  ...NEWER_ROLES,
  'image',
];

export function plainRole(name: string): string {
  return SYNONYMS.get(name) ?? name;
}

export function isNamedByContent(role: string): boolean {
  const definition = roles.get(role as ARIARoleDefinitionKey) as
    { nameFrom?: string[] } | undefined;
  return (
    role === 'term' || (role !== 'rowgroup' && definition?.nameFrom?.includes('contents') === true)
  );
}

/** `generic` for an element that means nothing, and `none` for one whose meaning is taken away. */
export function roleOf(element: Element, page: Page): string {
  const role = known.get(element) ?? findRole(element, page);
  known.set(element, role);
  return role;
}

function findRole(element: Element, page: Page): string {
  const claimed = claimedRoles(element).find((role) => mayClaim(element, role, page));
  if (claimed === 'none') return resistsRemoval(element) ? implicitRole(element, page) : 'none';
  return claimed ?? (inheritsNone(element, page) ? 'none' : implicitRole(element, page));
}

function claimedRoles(element: Element): string[] {
  const tokens = splitOnSpaces(attributeOf(element, 'role')?.toLowerCase() ?? '');
  return tokens.filter((token) => ROLE_NAMES.includes(token)).map(plainRole);
}

function mayClaim(element: Element, role: string, page: Page): boolean {
  if (role === 'region' || role === 'form') return isNamedByAuthor(element, page);
  const context = REQUIRED_CONTEXT.get(role);
  if (!context) return true;
  const container = closestFlat(element, (one) => !/^(?:generic|none)$/.test(roleOf(one, page)));
  return container !== undefined && context.includes(roleOf(container, page));
}

function resistsRemoval(element: Element): boolean {
  return isFocusable(element) || element.attrs.some(({ name }) => GLOBAL_STATES.test(name));
}

export function isFocusable(element: Element): boolean {
  const name = htmlName(element);
  if (/^(?:button|input|select|textarea)$/.test(name)) return !hasAttribute(element, 'disabled');
  if (/^\s*[-+]?\d/.test(attributeOf(element, 'tabindex') ?? '')) return true;
  return name === 'summary' || (name === 'a' && hasAttribute(element, 'href'));
}

/** The items of a list and the parts of a table lose their meaning with it. */
function inheritsNone(element: Element, page: Page): boolean {
  const parent = parentOf(element);
  if (!parent || !/^(?:li|tbody|td|tfoot|th|thead|tr)$/.test(htmlName(element))) return false;
  if (/^(?:menu|ol|ul)$/.test(parent.tagName)) return claimedRoles(parent)[0] === 'none';
  return /^(?:table|tbody|tfoot|thead|tr)$/.test(parent.tagName) && roleOf(parent, page) === 'none';
}

function implicitRole(element: Element, page: Page): string {
  const name = htmlName(element);
  switch (name) {
    case '':
      return foreignRole(element);
    case 'header':
    case 'footer':
      if (isInSection(element, page) || isInMain(element, page)) return `section${name}`;
      return name === 'header' ? 'banner' : 'contentinfo';
    case 'aside':
      return isInSection(element, page) && !isNamedByAuthor(element, page)
        ? 'generic'
        : 'complementary';
    case 'section':
      return isNamedByAuthor(element, page) ? 'region' : 'generic';
    case 'p':
      return isBlank(element) ? 'generic' : 'paragraph';
    case 'form':
      return 'form';
    case 'img':
      return isDecoration(element) ? 'none' : 'img';
    case 'input':
      return inputRole(element, page);
    case 'select':
      return selectRole(element);
    case 'tbody':
    case 'td':
    case 'tfoot':
    case 'th':
    case 'thead':
    case 'tr':
      return tablePartRole(element, page);
    default:
      return NEWER_MAPPINGS.get(name) ?? mappedRole(name, (key) => attributeOf(element, key));
  }
}

/** The role of the concept that asks the most of the attributes, and gets it. */
function mappedRole(name: string, valueOf: (attribute: string) => string | undefined): string {
  const fitting = (concepts.get(name) ?? []).filter(({ concept }) =>
    (concept.attributes ?? []).every(({ name: key, value, constraints = [] }) => {
      if (value !== undefined) return valueOf(key) === value;
      return (valueOf(key) === undefined) === (constraints as string[]).includes('undefined');
    }),
  );
  const demands = ({ concept }: (typeof fitting)[number]): number =>
    concept.attributes?.length ?? 0;
  return fitting.toSorted((a, b) => demands(b) - demands(a))[0]?.role ?? 'generic';
}

function foreignRole(element: Element): string {
  const { tagName } = element;
  if (isXmlData(element)) return 'generic';
  if (tagName === 'math') return 'math';
  if (tagName === 'a' && element.attrs.some(({ name }) => name === 'href')) return 'link';
  // A drawing with words or links in it is more than a picture.
  const speaks = (one: Element): boolean =>
    /^(?:a|foreignObject|text)$/.test(one.tagName) || childrenOf(one).some(speaks);
  return tagName === 'svg' && childrenOf(element).length > 0 && !speaks(element)
    ? 'img'
    : 'generic';
}

function inputRole(input: Element, page: Page): string {
  const type = controlType(input);
  if (type === 'file') return 'button';
  const list = page.byId(attributeOf(input, 'list') ?? '', input);
  const hasList = list !== undefined && htmlName(list) === 'datalist';
  if (type === 'number' && hasList) return 'combobox';
  const attributes: Record<string, string | undefined> = {
    type: type === 'password' ? 'text' : type,
    list: hasList && type !== 'password' ? 'set' : undefined,
  };
  return mappedRole('input', (key) => attributes[key]);
}

function selectRole(select: Element): string {
  const size = Number.parseInt(attributeOf(select, 'size') ?? '');
  return size > 1 || (hasAttribute(select, 'multiple') && size !== 1) ? 'listbox' : 'combobox';
}

function tablePartRole(part: Element, page: Page): string {
  const table = closest(part, (one) => htmlName(one) === 'table');
  const tableRole = table ? roleOf(table, page) : 'table';
  if (!/^(?:table|grid|treegrid)$/.test(tableRole)) return 'generic';
  if (part.tagName === 'td') return tableRole === 'table' ? 'cell' : 'gridcell';
  return part.tagName === 'th' ? headerRole(part) : mappedRole(part.tagName, () => undefined);
}

/** Without `scope`, a header beside data heads its row. Browsers look only at the nearest cells. */
function headerRole(header: Element): string {
  const scope = attributeOf(header, 'scope')?.toLowerCase() ?? '';
  if (/^(?:row|col)(?:group)?$/.test(scope)) return mappedRole('th', () => scope);

  const row = header.parentNode as Parent;
  const headers = rowHeaders.get(row) ?? besideData(childrenOf(row));
  rowHeaders.set(row, headers);
  return headers.has(header) ? 'rowheader' : 'columnheader';
}

function besideData(cells: Element[]): Set<Element> {
  const isData = (cell?: Element): boolean => cell?.tagName === 'td' && cell.childNodes.length > 0;
  const ends = [cells[0], cells[1], cells.at(-2), cells.at(-1)];
  return new Set(cells.filter((_, at) => [cells[at - 1], cells[at + 1], ...ends].some(isData)));
}

function isBlank(element: Element): boolean {
  const isNothing = (node: Node): boolean =>
    isElement(node) ? hidesAll(node) : !isTextNode(node) || node.value.trim() === '';
  const isMarked = hasAttribute(element, 'id') || !!attributeOf(element, 'title');
  return !isMarked && !resistsRemoval(element) && flatChildren(element).every(isNothing);
}

function isDecoration(image: Element): boolean {
  return attributeOf(image, 'alt') === '' && !resistsRemoval(image) && !attributeOf(image, 'title');
}

function isNamedByAuthor(element: Element, page: Page): boolean {
  const hasText = (name: string): boolean => (attributeOf(element, name) ?? '').trim() !== '';
  return (
    hasText('aria-label') ||
    hasAttribute(element, 'title') ||
    referenced(element, 'aria-labelledby', page).length > 0
  );
}

function isInSection(element: Element, page: Page): boolean {
  const isSection = (one: Element): boolean =>
    hasAttribute(one, 'role')
      ? SECTION_ROLES.test(roleOf(one, page))
      : SECTIONS.test(htmlName(one));
  return closestFlat(element, isSection) !== undefined;
}

function isInMain(element: Element, page: Page): boolean {
  return closestFlat(element, (one) => roleOf(one, page) === 'main') !== undefined;
}

export function levelOf(element: Element, page: Page): number | undefined {
  const level = Number.parseInt(attributeOf(element, 'aria-level') ?? '');
  if (level >= 1) return level;
  if (roleOf(element, page) !== 'heading') return undefined;
  return Number(/^h([1-6])$/.exec(htmlName(element))?.[1] ?? 2);
}
