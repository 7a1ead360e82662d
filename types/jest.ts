import type { Matchers as GlobalsMatchers } from 'expect';
import type { SnapshotMatchers } from 'jest-snapshot';
import type { AssertiveMatchers } from '../matchers/index.js';
import type { Outcome } from './chain.js';

// For @types/jest.
declare global {
  namespace jest {
    interface Matchers<R, T = {}> extends AssertiveMatchers<Outcome> {
      // An inherited member would lose to jest-dom's when that loads first.
      toContainElement: AssertiveMatchers<Outcome>['toContainElement'];
    }
    interface Expect extends AssertiveMatchers<any> {}
    interface InverseAsymmetricMatchers extends AssertiveMatchers<any> {}
  }
  namespace ExpectAssertive {
    interface Assertions {
      jest: SnapshotMatchers<void, unknown> & GlobalsMatchers<void> & jest.Matchers<void, unknown>;
    }
  }
}

// For @jest/globals, whose assertions are `Matchers & SnapshotMatchers`. Users add to the first
// through 'expect' and jest-dom through '@jest/expect', and TypeScript can drop one for the other.
declare module 'jest-snapshot' {
  interface SnapshotMatchers<
    R extends void | Promise<void>,
    T,
  > extends AssertiveMatchers<Outcome> {}
}

declare module 'expect' {
  interface AsymmetricMatchers extends AssertiveMatchers<any> {}
}
