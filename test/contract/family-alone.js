import { createRequire } from 'node:module';
import { samples } from './samples.js';

// Runs in a process of its own: Jest's `expect`, extended with one family of the build and no more.
const family = process.argv[2];
const require = createRequire(import.meta.url);
const { expect } = require('expect');
const { matchers } = await import(`expect-assertive/matchers/${family}`);
expect.extend(matchers);
globalThis.expect = expect;

const calls = await samples[family]();
for (const name of Object.keys(matchers)) {
  const [subject, ...args] = calls[name];
  await expect(subject)[name](...args);
}

const chunks = Object.keys(require.cache).flatMap(
  (file) => /dist[\\/]chunks[\\/](.+)\.cjs$/.exec(file)?.[1] ?? [],
);
console.log(JSON.stringify({ passed: Object.keys(matchers), chunks: chunks.sort() }));
