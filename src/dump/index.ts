export { dd, dump, dumpLink, type DumpPart } from './dump.js';
