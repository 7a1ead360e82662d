import type { Expect, expect } from '@playwright/test';
import type { AssertiveMatchers } from '../matchers/index.js';
import type { Outcome } from './chain.js';

/** Playwright types what these return as a plain record, which is no `Text`. */
interface TextMatchers {
  stringContaining(expected: string): any;
  stringMatching(expected: string | RegExp): any;
  arrayContaining(expected: readonly unknown[]): any;
  objectContaining(expected: Record<string, unknown>): any;
}

interface AsymmetricMatchers extends TextMatchers, AssertiveMatchers<any> {
  any(constructor: unknown): any;
  anything(): any;
  not: TextMatchers & AssertiveMatchers<any>;
}

export type ExtendedExpect = AsymmetricMatchers & Expect;

declare global {
  // Not as an argument of `Expect`, which would lose overloads, and subjects of type `any`.
  namespace PlaywrightTest {
    interface Matchers<R, T> extends AssertiveMatchers<Outcome> {}
  }
  namespace ExpectAssertive {
    interface Assertions {
      playwright: ReturnType<typeof expect<any>>;
    }
  }
}
