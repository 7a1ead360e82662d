export { listFaults } from './faults.js';
export { findSchemaFaults, loadSchema } from './judge.js';
export type { Draft, SchemaOptions, SchemaSource } from './types.js';
