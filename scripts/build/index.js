import { rmSync } from 'node:fs';
import { buildCode } from './code.js';
import { buildDeclarations } from './declarations.js';
import { writeLicences } from './licences.js';

rmSync('dist', { recursive: true, force: true });
const [bundledFiles] = await Promise.all([
  buildCode(),
  process.argv.includes('--no-types') ? undefined : buildDeclarations(),
]);
writeLicences(bundledFiles);
