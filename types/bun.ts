import type { Matchers as BunMatchers } from 'bun:test';
import type { AssertiveMatchers } from '../matchers/index.js';
import type { Outcome } from './chain.js';

declare module 'bun:test' {
  interface Matchers<T> extends AssertiveMatchers<Outcome> {}
  interface AsymmetricMatchers extends AssertiveMatchers<any> {}
}

declare global {
  namespace ExpectAssertive {
    interface Assertions {
      bun: BunMatchers<any>;
    }
  }
}
