import { hasAttribute, htmlName } from '../html-tree/index.js';
import type { Box } from './cascade.js';

/** The inheritable properties that a browser's own style sheet sets, by element name. */
const SET_BY_BROWSER: [elements: RegExp, properties: RegExp][] = [
  [/^h[1-6]$/, /^font-(?:size|weight)$/],
  [/^(?:b|strong|th|optgroup|option)$/, /^font-weight$/],
  [/^(?:address|cite|dfn|em|i|var)$/, /^font-style$/],
  [/^(?:big|rt|small|sub|sup)$/, /^font-size$/],
  [/^(?:code|kbd|listing|pre|samp|tt|xmp)$/, /^font-family$/],
  [/^(?:listing|nobr|option|pre|xmp)$/, /^(?:white-space-collapse|text-wrap-mode)$/],
  [/^(?:dialog|hr|mark)$/, /^color$/],
  [/^(?:caption|center)$/, /^text-align$/],
  [/^(?:dir|menu|ol|summary|ul)$/, /^list-style-type$/],
  [/^table$/, /^(?:border-collapse|border-spacing|text-indent)$/],
  [/^option$/, /^line-height$/],
  [/^label$/, /^cursor$/],
  [
    /^(?:button|input|select|textarea)$/,
    /^(?:color|cursor|font-.*|(?:letter|word)-spacing|line-height|text-(?:align|indent|shadow|transform))$/,
  ],
];

/** Such an element does not inherit the property: a link is blue in a red paragraph. */
export function isSetByBrowser({ element, pseudoElement }: Box, property: string): boolean {
  if (pseudoElement) return pseudoElement === 'placeholder' && property === 'color';
  const name = htmlName(element);
  if (name === 'a') return hasAttribute(element, 'href') && /^(?:color|cursor)$/.test(property);
  return SET_BY_BROWSER.some(
    ([names, properties]) => names.test(name) && properties.test(property),
  );
}
