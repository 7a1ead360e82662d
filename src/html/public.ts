export { html, type ElementSpec, type HtmlScope, type TableSpec } from './index.js';
