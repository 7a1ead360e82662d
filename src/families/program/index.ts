export { fromFile, type FileContent } from './from-file.js';
export type { RunOptions } from './inputs.js';
export { checkOutputOptions, type OutputOptions } from './leniency.js';
export { checkExpectedOutput, type ExpectedOutput } from './output.js';
export { run, type RunResult } from './run.js';
export { judgeChannel } from './verdicts/channel.js';
export { judgeExit } from './verdicts/exit.js';
export { checkExpectedFiles, judgeOutputFiles } from './verdicts/output-files.js';
