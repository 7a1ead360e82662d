import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { matchers } from './matchers/index.js';
import { connectRunner } from './src/core/runner/connect.js';
import { serializer } from './src/core/runner/serializer.js';
import './types/vitest.js';

const hooks = connectRunner(expect, matchers);
expect.addSnapshotSerializer(serializer);

beforeAll(hooks.beforeAll);
afterEach(({ task }) => {
  hooks.afterEach({ state: () => task.context.expect.getState(), sharesExpect: task.concurrent });
});
afterAll(hooks.afterAll);
