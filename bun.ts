import { equals, iterableEquality } from '@jest/expect-utils';
import * as bunTest from 'bun:test';
import { matchers } from './matchers/index.js';
import { connectBun } from './src/core/runner/bun.js';
import './types/bun.js';

connectBun(bunTest, matchers, { equals, iterableEquality });
