import { afterAll, afterEach, beforeAll, expect } from '@jest/globals';
import { matchers } from './matchers/index.js';
import { connectRunner } from './src/core/runner/connect.js';
import './types/jest.js';

const hooks = connectRunner(expect, matchers);

beforeAll(hooks.beforeAll);
afterEach(() => hooks.afterEach({ state: () => expect.getState() }));
afterAll(hooks.afterAll);
