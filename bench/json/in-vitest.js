import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { measurePaths } from './paths.js';

// Vitest's `expect` works only inside a run, so bench/suites/json.js starts one for this file.
test('twenty paths', { timeout: 300_000 }, async () => {
  writeFileSync(process.env.RESULT_FILE, JSON.stringify(await measurePaths(expect)));
});
