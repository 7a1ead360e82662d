import { afterAll, afterEach, beforeAll, expect, onTestFinished } from 'vitest';
import { matchers } from './matchers/index.js';
import { connectVitest } from './src/core/runner/vitest.js';
import './types/vitest.js';

connectVitest({ afterAll, afterEach, beforeAll, expect, onTestFinished }, matchers);
