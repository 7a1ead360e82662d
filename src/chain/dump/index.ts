export { dd, dump, dumpLink } from './dump.js';
export type { DumpPart } from './parts.js';
