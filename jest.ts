import { afterAll, afterEach, beforeAll, expect } from '@jest/globals';
import { matchers } from './matchers/index.js';
import { connectRunner } from './src/core/runner/connect.js';
import { serializer } from './src/core/runner/serializer.js';
import './types/jest.js';

const hooks = connectRunner(expect, matchers);
expect.addSnapshotSerializer(serializer);

beforeAll(hooks.beforeAll);
afterEach(() => hooks.afterEach({ state: () => expect.getState() }));
afterAll(hooks.afterAll);
