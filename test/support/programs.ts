import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { run } from 'expect-assertive';
import { onTestFinished } from 'vitest';

/** A shell starts far sooner than Node does. */
export function sh(script, options) {
  return run('sh', ['-c', script], options);
}

/** A folder for the running test only. */
export function scratchFolder(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'programs-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

export function scratchFile(content) {
  return join(scratchFolder({ file: content }), 'file');
}
