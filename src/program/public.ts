export { fromFile, run, type FileContent, type RunOptions, type RunResult } from './index.js';
