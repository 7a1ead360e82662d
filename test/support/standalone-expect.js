import { createRequire } from 'node:module';

// For scripts that run outside a test runner: Jest's `expect`, with the built matchers.
const require = createRequire(import.meta.url);

export const { expect } = require('expect');
expect.extend(require('expect-assertive/matchers').matchers);
globalThis.expect = expect;
