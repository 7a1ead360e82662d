export { judgeSchema, type SchemaSource } from './verdicts/schema.js';
