export { commandLine, quote } from './command-line.js';
export { killGroup, notStarted, spawnGroup, type Launch } from './group.js';
