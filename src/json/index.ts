export { asSent } from './as-sent.js';
export { lookUp, type Lookup, type Place } from './look-up.js';
export { explainMissing } from './missing.js';
export { parseJson } from './parse.js';
export { formatPath, parsePath, type JsonPath, type ParsedPath } from './path.js';
export { readJson, whereInJson, type JsonSubject } from './read.js';
export { copyJson, type Json, type JsonObject } from './value.js';
