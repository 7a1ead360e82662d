import { documentMatchers, type JsonDocumentMatchers } from './document.js';
import { pathMatchers, type JsonPathMatchers } from './path.js';

export interface JsonMatchers<R> extends JsonPathMatchers<R>, JsonDocumentMatchers<R> {}

export const matchers = { ...pathMatchers, ...documentMatchers };
