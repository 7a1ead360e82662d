import { cssMatchers, type CssMatchers } from './css.js';
import { documentMatchers, type HtmlDocumentMatchers } from './document.js';
import { elementMatchers, type HtmlElementMatchers } from './elements.js';
import { structureMatchers, type HtmlStructureMatchers } from './structure.js';
import { textMatchers, type HtmlTextMatchers } from './text.js';

export interface HtmlMatchers<R>
  extends
    HtmlElementMatchers<R>,
    HtmlTextMatchers<R>,
    HtmlStructureMatchers<R>,
    HtmlDocumentMatchers<R>,
    CssMatchers<R> {}

export const matchers = {
  ...elementMatchers,
  ...textMatchers,
  ...structureMatchers,
  ...documentMatchers,
  ...cssMatchers,
};
