import type { AssertiveMatchers } from '../matchers/index.js';

/** The members of a runner's assertion that are no links, or that a chain has in its own right. */
type NoLink =
  keyof AssertiveMatchers | 'not' | 'resolves' | 'rejects' | 'each' | 'sequence' | 'value';

/** A runner's own matchers, and those that the user added to it, as links of a chain. */
export type LinksOf<Assertion, Next, Except = never> = {
  [Name in keyof Assertion as Exclude<Name, NoLink | Except>]: Assertion[Name] extends (
    ...args: infer Args
  ) => unknown
    ? (...args: Args) => Next
    : never;
};

declare global {
  namespace ExpectAssertive {
    interface Links<Next> extends AssertiveMatchers<Next, Next> {}
  }
}
