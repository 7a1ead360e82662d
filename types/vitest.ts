import type { expect } from 'vitest';
import type { AssertiveMatchers } from '../matchers/index.js';
import './chain.js';

declare module 'vitest' {
  // No type parameters: they differ between Vitest 3, 4 and 5, and this merges with all of them.
  interface Matchers extends AssertiveMatchers {}
}

declare global {
  namespace ExpectAssertive {
    interface Assertions {
      vitest: Omit<ReturnType<typeof expect<unknown>>, keyof Chai.Assertion>;
    }
  }
}
