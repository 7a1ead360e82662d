import type { AssertiveMatchers } from '../matchers/index.js';

/**
 * What a matcher returns where the runner's types ask for one type. Type-aware lint accepts it with
 * and without `await`, and unlike `unknown` a test may return it.
 */
export type Outcome = void & PromiseLike<void>;

/** The members of a runner's assertion that are no links, or that a chain has in its own right. */
type NoLink =
  keyof AssertiveMatchers | 'not' | 'resolves' | 'rejects' | 'each' | 'sequence' | 'value';

/** A runner's own matchers, and those that the user added to it, as links of a chain. */
type LinksOf<Assertion, Next> = {
  [Name in keyof Assertion as Exclude<Name, NoLink>]: Assertion[Name] extends (
    ...args: infer Args
  ) => unknown
    ? (...args: Args) => Next
    : never;
};

/** All members in one type, as a project may use two runners, such as Vitest and Playwright. */
type Merged<Members> = {
  [Key in keyof Members]: (member: Members[Key]) => void;
}[keyof Members] extends (member: infer All) => void
  ? All
  : never;

declare global {
  namespace ExpectAssertive {
    /** What `expect(subject)` gives in each runner whose entry the project includes. */
    interface Assertions {}
    interface Links<Next>
      extends AssertiveMatchers<Next, Next>, LinksOf<Merged<Assertions>, Next> {}
  }
}
