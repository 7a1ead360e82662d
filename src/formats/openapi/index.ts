export { contentOf, findMedia, isWithinRange, schemaIn, type Media } from './content.js';
export type { ApiDocument } from './document.js';
export { explainMiss } from './near-misses.js';
export {
  findResponse,
  knownOperations,
  parametersOf,
  responsesOf,
  type Operation,
} from './operations.js';
export type { Part } from './part.js';
export { findRoutes, operationsNamed, routeOf, type Route } from './routes.js';
export {
  createOpenApi,
  readApi,
  type Api,
  type OpenApi,
  type OpenApiOptions,
  type OpenApiSource,
} from './source.js';
export { readForm } from './values/forms.js';
export { Outline } from './values/outline.js';
export { decodeForm, decodePercent, pairsIn, type Decode, type Pair } from './values/pairs.js';
export { readNamed, readPositional, styleOf, type Reading } from './values/styles.js';
export { isMalformed, typed } from './values/typed.js';
