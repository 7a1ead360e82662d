export { compileJsonPath, type JsonPathQuery } from './compile.js';
