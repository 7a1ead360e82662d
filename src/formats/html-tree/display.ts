import { closest, htmlName, isXmlData, ownTextOf, parentOf, type Element } from './tree.js';
import { wordSet } from './words.js';

/**
 * How an element takes part in a line of text. A `box` stands in the line as one piece, as a button
 * or an image does.
 */
export type Display = 'block' | 'inline' | 'box' | 'none';

const BLOCKS = wordSet(`address article aside blockquote body br caption center col colgroup dd
  details dialog dir div dl dt fieldset figcaption figure footer form frame frameset h1 h2 h3 h4 h5
  h6 header hgroup hr html legend li listing main menu nav ol optgroup option p plaintext pre search
  section summary table tbody td tfoot th thead tr ul xmp`);
const BOXES = wordSet(`audio button canvas embed iframe img input marquee meter object progress
  select textarea video`);
const NOT_DISPLAYED = wordSet(`area base basefont datalist head link meta noembed noframes noscript
  param rp script source style template title track`);

const PREFORMATTED = wordSet('listing plaintext pre textarea xmp');

const FOREIGN_BOXES = wordSet('svg math');
const FOREIGN_INLINE = wordSet('a tspan textPath');
const FOREIGN_NOT_DISPLAYED = wordSet('annotation annotation-xml desc metadata script style title');

const withWords = new WeakMap<Element, boolean>();

/** What a browser's own style sheet says for an element of this name. */
export function defaultDisplay(element: Element): Display {
  const name = htmlName(element);
  if (name === '') {
    return isXmlData(element) ? dataDisplay(element) : foreignDisplay(element.tagName);
  }
  if (BLOCKS.has(name)) return 'block';
  if (BOXES.has(name)) return 'box';
  return NOT_DISPLAYED.has(name) ? 'none' : 'inline';
}

/** In XML, an element among words is part of the sentence. Any other is a field of its own. */
function dataDisplay(element: Element): Display {
  const parent = parentOf(element);
  if (!parent) return 'block';
  const hasWords = withWords.get(parent) ?? /\S/.test(ownTextOf(parent));
  withWords.set(parent, hasWords);
  return hasWords ? 'inline' : 'block';
}

function foreignDisplay(name: string): Display {
  if (FOREIGN_BOXES.has(name)) return 'box';
  if (FOREIGN_INLINE.has(name)) return 'inline';
  return FOREIGN_NOT_DISPLAYED.has(name) ? 'none' : 'block';
}

export function keepsWhitespace(element: Element): boolean {
  return PREFORMATTED.has(htmlName(element));
}

/** Whether the text in this element keeps its whitespace, by its own name or an ancestor's. */
export function isPreformatted(element: Element | undefined): boolean {
  return closest(element, keepsWhitespace) !== undefined;
}
