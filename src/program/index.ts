export { compareChannel } from './channel.js';
export { aboutRun, describeExit, preview, unfinished } from './describe.js';
export { fromFile, type FileContent } from './from-file.js';
export type { RunOptions } from './inputs.js';
export { checkExpectedFiles, compareFiles } from './output-files.js';
export { checkExpectedOutput, type ExpectedOutput } from './output.js';
export { readRun } from './read.js';
export { run, type RunResult } from './run.js';
