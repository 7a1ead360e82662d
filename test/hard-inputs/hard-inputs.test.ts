import { execa } from 'execa';
import { expect, test } from 'vitest';

// Caps that catch a hang or a blow-up. Speed itself is measured in bench/.
const HEAP_MEGABYTES = 2048;
const SECONDS = 120;

const run = (...args) =>
  execa(
    'node',
    [`--max-old-space-size=${HEAP_MEGABYTES}`, '--expose-gc', 'test/hard-inputs/cases.js', ...args],
    {
      timeout: SECONDS * 1000,
      reject: false,
    },
  );

test.each((await run()).stdout.split('\n'))('%s', async (name) => {
  const { exitCode, shortMessage, stderr } = await run(name);
  expect(exitCode, `${shortMessage}\n${stderr.slice(0, 2000)}`).toBe(0);
});
