import type { Matchers as GlobalsMatchers } from 'expect';
import type { AssertiveMatchers } from '../matchers/index.js';
import type { LinksOf } from './chain.js';

/**
 * Type-aware lint accepts this with and without `await`. Unlike `unknown`, Jest's types also let a
 * test return it.
 */
type Outcome = void & PromiseLike<void>;

declare global {
  namespace jest {
    interface Matchers<R, T = {}> extends AssertiveMatchers<Outcome> {}
    interface Expect extends AssertiveMatchers<any> {}
    interface InverseAsymmetricMatchers extends AssertiveMatchers<any> {}
  }
  namespace ExpectAssertive {
    interface Links<Next> extends LinksOf<
      jest.Matchers<void, unknown> & GlobalsMatchers<void>,
      Next
    > {}
  }
}

declare module 'expect' {
  interface Matchers<
    R extends void | Promise<void>,
    T = unknown,
  > extends AssertiveMatchers<Outcome> {}
  interface AsymmetricMatchers extends AssertiveMatchers<any> {}
}
