import { expect } from 'expect';
import { matchers } from './matchers/index.js';
import { connectNodeTest } from './src/core/runner/node-test.js';
import './types/node.js';

connectNodeTest(expect, matchers);

export { expect };
