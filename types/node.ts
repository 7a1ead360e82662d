import type { Matchers as ExpectMatchers } from 'expect';
import type { AssertiveMatchers } from '../matchers/index.js';
import type { Outcome } from './chain.js';

declare module 'expect' {
  interface Matchers<R extends void | Promise<void>, T> extends AssertiveMatchers<Outcome> {}
  interface AsymmetricMatchers extends AssertiveMatchers<any> {}
}

declare global {
  namespace ExpectAssertive {
    interface Assertions {
      node: ExpectMatchers<void>;
    }
  }
}
