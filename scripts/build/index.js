import { rmSync } from 'node:fs';
import { fingerprintOfInputs, isBuiltFrom, recordBuild } from './fingerprint.js';

const withTypes = !process.argv.includes('--no-types');
const fingerprint = fingerprintOfInputs();

// An install from git runs this twice, and so does `npm ci && npm test`.
if (!isBuiltFrom(fingerprint)) {
  const { buildCode } = await import('./code.js');
  const { writeLicences } = await import('./licences.js');
  const buildTypes = async () => (await import('./declarations.js')).buildDeclarations();

  rmSync('dist', { recursive: true, force: true });
  const [bundledFiles] = await Promise.all([buildCode(), withTypes && buildTypes()]);
  writeLicences(bundledFiles);
  if (withTypes) recordBuild(fingerprint);
}
