export { findSchemaFaults, loadSchema } from './judge.js';
export type { SchemaOptions, SchemaSource } from './types.js';
export { fitsSchema } from './verdict.js';
