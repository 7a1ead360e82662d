import type { DumpPart } from './dump/index.js';

declare global {
  /** Filled in by `types/`, where the package meets the runner. */
  namespace ExpectAssertive {
    /** Every matcher that can be a link, each returning `Next`. */
    // eslint-disable-next-line @typescript-eslint/no-unused-vars
    interface Links<Next> {}
  }
}

/** The items of an `any`, such as parsed JSON, are `any` too. */
type ItemOf<Subject> = unknown extends Subject
  ? Subject
  : Subject extends Iterable<infer Item>
    ? Item
    : unknown;

/** Checks a chain. Returning `false` fails; returning a promise makes the caller wait. */
export type ChainCallback<Subject = unknown> = (chain: Chain<Subject>) => unknown;

/** A chain whose links have all run, as `await chain` gives it. */
export interface AwaitedChain<Subject = unknown> extends ExpectAssertive.Links<Chain<Subject>> {
  /** The subject, or the part of a document that a scope is bound to. */
  readonly value: Subject;
  /** Only on an HTML scope: its visible text, with whitespace normalised. */
  readonly text: string;
  /** Only on an HTML scope: the value of an attribute of its element, or `null` if it has none. */
  attribute(name: string): string | null;
  /** Negates the next link only. */
  readonly not: ExpectAssertive.Links<Chain<Subject>>;
  /** Applies the next link to what the subject, a promise, resolves to. */
  readonly resolves: Pick<Chain<Subject>, 'not'> & ExpectAssertive.Links<Chain<Subject>>;
  /** Applies the next link to what the subject, a promise, rejects with. */
  readonly rejects: Pick<Chain<Subject>, 'not'> & ExpectAssertive.Links<Chain<Subject>>;
  /**
   * Applies all later links to every item. Fails when there is none.
   *
   * @example
   * expectThat([2, 4]).each().toBeGreaterThan(0);
   */
  each(): Chain<ItemOf<Subject>>;
  /**
   * Checks the items one by one, each with a callback or against a value that it must equal.
   * There must be as many items as checks.
   *
   * @example
   * expectThat([1, 5]).sequence(1, (second) => second.toBeGreaterThan(1));
   */
  sequence(
    ...checks: (
      | ChainCallback<ItemOf<Subject>>
      | object
      | string
      | number
      | bigint
      | boolean
      | null
      | undefined
    )[]
  ): Chain<Subject>;
  /**
   * Prints the subject, or one part of a response, and goes on.
   *
   * @example
   * expectThat(response).dump('headers').toBeOk();
   */
  dump(part?: DumpPart): Chain<Subject>;
  /** Prints as `dump` does, and then stops the test. */
  dd(part?: DumpPart): Chain<Subject>;
}

/** Matchers applied one after the other to one subject. It can always be awaited. */
export interface Chain<Subject = unknown>
  extends AwaitedChain<Subject>, PromiseLike<AwaitedChain<Subject>> {}
