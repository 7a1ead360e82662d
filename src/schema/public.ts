export type { SchemaOptions } from './index.js';
