import { SubjectError } from '../../core/index.js';
import { controlType, controlValue, optionLabel, selectedOptions } from '../forms/index.js';
import {
  attributeOf,
  buttonLabel,
  childrenOf,
  displayOf,
  elementText,
  flatChildren,
  hasAttribute,
  htmlName,
  inheritedVisibility,
  isElement,
  isLaidOut,
  isShownTemplate,
  isTextNode,
  ownTextOf,
  ownVisibility,
  placeOf,
  readableText,
  wordSet,
  type Element,
  type Node,
  type Page,
  type TextNode,
} from '../html-tree/index.js';
import { closestFlat, exposedChildren, hasPlace, hidesAll, isExposed } from './exposed.js';
import { labelsOf, referenced } from './labels.js';
import { isFocusable, isNamedByContent, roleOf } from './roles.js';

// The accessible name, by the W3C's "Accessible Name and Description Computation". Where that leaves
// room, as with the spaces between parts, this follows Chromium.

interface Walk {
  page: Page;
  /** The element whose name is sought. */
  named: Element;
  visited: Set<Element>;
  /** Inside `aria-labelledby`, which is not followed a second time. */
  isReferenced?: boolean;
  isInLabel?: boolean;
  /** What is referenced counts even if it is hidden, and then so does all that is in it. */
  withHidden?: boolean;
}

/** What an element adds to the name of another. */
interface Part {
  text: string;
  /** It stands for the content, as an `alt` does, and so is a word of its own. */
  isAlternative?: boolean;
}

/** Whitespace that, unlike the spaces of the source, keeps a tooltip from being the name. */
const LINE_BREAK = '\u2028';
const RANGES = /^(?:meter|progressbar|scrollbar|slider|spinbutton)$/;
const TAKES_PLACEHOLDER = /^(?:email|number|password|search|tel|text|textarea|url)$/;
const NEVER_TEXT = /^(?:noscript|script|style|template)$/;
/** What these hold is no part of the name of an element around them. */
const CONTAINERS = wordSet(`alert alertdialog application article banner blockquote combobox comment
  complementary dialog document feed figure form grid group img listbox log main marquee
  menu menubar meter navigation note progressbar radiogroup scrollbar search
  sectionheader separator slider spinbutton status suggestion table tablist tabpanel timer toolbar
  tree treegrid`);
const CONTROLS = wordSet(`button checkbox combobox listbox menuitem menuitemcheckbox menuitemradio
  radio scrollbar searchbox slider spinbutton switch tab textbox tree treegrid`);
const NAMELESS =
  wordSet(`caption code definition deletion emphasis generic insertion mark none paragraph
  strong subscript suggestion superscript term time`);
const CAPTIONS = new Map([
  ['fieldset', 'legend'],
  ['table', 'caption'],
]);

export function accessibleName(element: Element, page: Page): string {
  const walk = startAt(element, page);
  return readableText(alternativeOf(element, walk) ?? contentName(element, walk).text);
}

/** The texts that label an element: each `<label>`, `aria-label` and `aria-labelledby`. */
export function labelTexts(element: Element, page: Page): string[] {
  const references = referenced(element, 'aria-labelledby', page);
  const parts = references.map((one) => referencedText(one, startAt(element, page)));
  const labels = labelsOf(element, page).map(
    (label) =>
      partOf(label, { ...startAt(element, page), isInLabel: true, withHidden: !isExposed(label) })
        .text,
  );
  const texts = [
    parts.join(' '),
    ...parts,
    attributeOf(element, 'aria-label') ?? '',
    labels.join(' '),
    ...labels,
  ];
  return [...new Set(texts.map(readableText))].filter(Boolean);
}

function startAt(named: Element, page: Page): Walk {
  return { page, named, visited: new Set([named]) };
}

/** The name that an element has from anything but its content and its tooltip. */
function alternativeOf(element: Element, walk: Walk): string | undefined {
  if (!walk.isReferenced) {
    const references = referenced(element, 'aria-labelledby', walk.page);
    const text = references
      .map((one) => referencedText(one, walk))
      .join(' ')
      .trim();
    for (const one of references) refuseWhereBrowsersDiffer(element, one, text, walk.page);
    if (text !== '') return text;
  }
  if (roleOf(element, walk.page) === 'none') return htmlName(element) === 'img' ? '' : undefined;
  return filled(attributeOf(element, 'aria-label')) ?? nativeName(element, walk);
}

function refuseWhereBrowsersDiffer(
  element: Element,
  label: Element,
  text: string,
  page: Page,
): void {
  const isInert = (one: Element): boolean => hasAttribute(one, 'inert');
  const isIn = (inner: Element, outer: Element): boolean =>
    !!closestFlat(inner, (one) => one === outer);
  const isClosedDetails = (one: Element): boolean =>
    htmlName(one) === 'details' && !hasAttribute(one, 'open');
  const oddity = [
    (isInert(label) || closestFlat(label, isInert)) && 'an inert element',
    !isField(element) && isIn(element, label) && 'an element around it',
    text === '' && isIn(label, element) && 'an empty element in it',
    htmlName(element) === 'label' && 'a label for a label',
    !isLaidOut(label) && closestFlat(label, isClosedDetails) && 'an element in a closed <details>',
  ].find((one) => typeof one === 'string');
  if (!oddity) return;
  throw new SubjectError(
    `Browsers differ on the name of ${placeOf(page, element)}: its aria-labelledby names ${oddity}.\n` +
      'Use a selector.',
  );
}

function isField(element: Element): boolean {
  return /^(?:input|select|textarea)$/.test(htmlName(element));
}

function referencedText(element: Element, walk: Walk): string {
  if (!hasPlace(element)) return '';
  const ownValue = element === walk.named && isField(element) && embeddedValue(element, walk);
  if (ownValue) return ownValue;
  return partOf(element, { ...walk, isReferenced: true, withHidden: !isExposed(element) }).text;
}

/** A control in the label of another stands for its value, as in "Repeat 5 times". */
function embeddedValue(element: Element, { page }: Walk): string | undefined {
  const role = roleOf(element, page);
  const name = htmlName(element);
  if (RANGES.test(role)) {
    const stated = attributeOf(element, 'aria-valuetext') ?? attributeOf(element, 'aria-valuenow');
    return (
      stated ??
      (name === 'input' ? (controlValue(element, page) as string) : attributeOf(element, 'value'))
    );
  }
  if (name === 'select') {
    return selectedOptions(element, page)
      .map((one) => filled(attributeOf(one, 'aria-label')) ?? optionLabel(one))
      .join(' ');
  }
  if (!TAKES_PLACEHOLDER.test(controlType(element)) || name === 'search') {
    return role === 'textbox' || role === 'searchbox' ? elementText(element) : undefined;
  }
  const value = controlValue(element, page) as string;
  return controlType(element) === 'password' ? '•'.repeat(value.length) : value;
}

function nativeName(element: Element, walk: Walk): string | undefined {
  const name = htmlName(element);
  const attribute = (key: string): string | undefined => attributeOf(element, key) || undefined;
  const labels = labelsOf(element, walk.page);
  if (labels.some((label) => !walk.visited.has(label))) {
    const inner = { ...walk, isInLabel: true, isReferenced: false, withHidden: false };
    return labels.map((label) => (isExposed(label) ? partOf(label, inner).text : '')).join(' ');
  }

  if (name === 'input' || name === 'textarea') {
    const type = controlType(element);
    if (type === 'image') {
      return attribute('alt') ?? attribute('value') ?? attribute('title') ?? 'Submit';
    }
    if (type === 'file') return attribute('title') ?? 'Choose File';
    if (!TAKES_PLACEHOLDER.test(type)) return buttonLabel(element) || undefined;
    if (labels.length > 0) return undefined;
    return attribute('title') ?? attribute('placeholder') ?? attribute('aria-placeholder');
  }
  if (name === 'img' || name === 'area') return attributeOf(element, 'alt');
  if (roleOf(element, walk.page) === 'textbox') return attribute('aria-placeholder');
  if (name === 'optgroup') return attribute('label');
  if (name === 'option') return optionLabel(element);

  const captionName = name === '' ? 'title' : CAPTIONS.get(name);
  const caption = captionName && childrenOf(element).find(({ tagName }) => tagName === captionName);
  if (!caption) return name === 'table' ? attribute('summary') : undefined;
  if (name === '') return filled(ownTextOf(caption));
  return hidesAll(caption) ? '' : filled(partOf(caption, walk).text);
}

function contentName(element: Element, walk: Walk): Part {
  const role = roleOf(element, walk.page);
  const isNamed = element === walk.named && !walk.isReferenced;
  const isNameless = NAMELESS.has(role) && htmlName(element) !== 'legend';
  const takesTitle = walk.isReferenced || !isNameless || isFocusable(element);
  const title = takesTitle ? filled(attributeOf(element, 'title')) : undefined;
  if (title && isNamed && role === 'row' && !isInGrid(element, walk.page)) return { text: title };

  const hasContent = isNamed
    ? isNamedByContent(role)
    : walk.isReferenced || !isContainer(element, role);
  const content = hasContent ? contentOf(element, walk) : '';
  const text = hasContent && htmlName(element) === 'q' ? `“${content}”` : content;
  return title && !filled(text) ? { text: title, isAlternative: true } : { text };
}

/** A table without a header or a caption only lays out its text. */
function isContainer(element: Element, role: string): boolean {
  if (htmlName(element) === 'details') return false;
  if (role !== 'table' || hasAttribute(element, 'role')) return CONTAINERS.has(role);
  const hasHeader = (one: Element): boolean =>
    /^(?:caption|tfoot|th|thead)$/.test(one.tagName) ||
    (/^(?:tbody|tr)$/.test(one.tagName) && childrenOf(one).some(hasHeader));
  return childrenOf(element).some(hasHeader);
}

function isInGrid(row: Element, page: Page): boolean {
  return closestFlat(row, (one) => /grid$/.test(roleOf(one, page))) !== undefined;
}

function contentOf(element: Element, walk: Walk): string {
  if (/^(?:select|textarea)$/.test(htmlName(element))) return '';
  const owned = referenced(element, 'aria-owns', walk.page).filter((one) => !walk.visited.has(one));
  let content = '';
  let wantsSpace = false;
  for (const node of [...partsIn(element, walk), ...owned]) {
    const { text, isAlternative } = isElement(node) ? partOf(node, walk) : { text: node.value };
    const isApart = isAlternative || standsApart(node, walk);
    if (text !== '') content += content !== '' && (wantsSpace || isApart) ? ` ${text}` : text;
    wantsSpace = isApart || (wantsSpace && text === '');
  }
  return content;
}

/** The children that count. Those of a mere wrapper, such as a `<span>`, stand in its place. */
function partsIn(element: Element, walk: Walk): (Element | TextNode)[] {
  const children = walk.withHidden ? flatChildren(element) : exposedChildren(element);
  return children.flatMap((node) => {
    if (!isElement(node)) return isTextNode(node) && isVisible(element, walk) ? node : [];
    if (NEVER_TEXT.test(node.tagName) && !isShownTemplate(node)) return [];
    if (!walk.withHidden && hidesAll(node)) return [];
    return isWrapper(node, walk) ? partsIn(node, walk) : node;
  });
}

function isWrapper(element: Element, walk: Walk): boolean {
  const role = roleOf(element, walk.page);
  const isMarked = element.attrs.some(
    ({ name, value }) => value !== '' && /^(?:aria-|id$|tabindex$|title$)/.test(name),
  );
  if (isMarked) return false;
  if (htmlName(element) === 'img') return role === 'none' && !walk.isInLabel && !walk.isReferenced;
  const isMeaningless =
    role === 'none' || (role === 'generic' && !/^(?:label|q)$/.test(element.tagName));
  return isMeaningless && !standsApart(element, walk);
}

/** What has no layout shares no line. */
function standsApart(node: Node, { page, withHidden }: Walk): boolean {
  if (withHidden && !isLaidOut(node)) return true;
  if (!isElement(node)) return false;
  const isControl = htmlName(node) === 'output' || CONTROLS.has(roleOf(node, page));
  return isControl || displayOf(node) !== 'inline';
}

function isVisible(element: Element, { withHidden }: Walk): boolean {
  return withHidden || (ownVisibility(element) ?? inheritedVisibility(element));
}

function partOf(element: Element, walk: Walk): Part {
  const isFirstVisit = !walk.visited.has(element);
  if (!isFirstVisit && !walk.isReferenced) return { text: '' };
  walk.visited.add(element);
  if (!isVisible(element, walk)) return { text: contentOf(element, walk) };
  if (htmlName(element) === 'br') return { text: LINE_BREAK };

  const text = (isFirstVisit && embeddedValue(element, walk)) || alternativeOf(element, walk);
  return text === undefined ? contentName(element, walk) : { text, isAlternative: text !== '' };
}

function filled(text: string | undefined): string | undefined {
  return text && /[^ \t\n\r\f]/.test(text) ? text : undefined;
}
