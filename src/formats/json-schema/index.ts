export { nameOf, type Source } from './compile/node.js';
export { listFaults } from './evaluate/findings.js';
export { loadJsonSchema, type RemoteSchemas } from './load.js';
export type { SchemaOptions } from './options.js';
export { parseSchemaText } from './sources/parse.js';
export { isStandardSchema, validateByStandard } from './standard.js';
export { checkSchemaOptions, findSchemaFaults, validate, type Validation } from './validate.js';
