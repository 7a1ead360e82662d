import type { AsymmetricMatcher } from '../kinds.js';
import type { RunnerExpect } from './connect.js';

// Bun's asymmetric matchers are native objects that show nothing, and it knows no others. Ours are
// read through the members that Jest's have: `asymmetricMatch`, `sample` and `inverse`.

type Factory = (this: unknown, ...args: unknown[]) => object;
type Factories = Record<string, Factory>;
type Equals = (received: unknown, expected: unknown) => boolean;

declare const Bun: { inspect(value: unknown): string };

const ADOPTED = 'assertiveMatch';

/** How Jest prints each kind, with a gap for "Not". */
const NAMES: Record<string, (not: string) => string> = {
  any: () => 'Any',
  anything: () => 'Anything',
  arrayContaining: (not) => `Array${not}Containing`,
  closeTo: (not) => `Number${not}CloseTo`,
  objectContaining: (not) => `Object${not}Containing`,
  stringContaining: (not) => `String${not}Containing`,
  stringMatching: (not) => `String${not}Matching`,
};

/** Returns the function that makes a native matcher of one of ours. */
export function bridgeAsymmetricMatchers(
  expect: RunnerExpect & { not: unknown },
): (matcher: AsymmetricMatcher) => object {
  // Bun offers its equality to matchers only, and its `toEqual` would count as an assertion.
  let offered: Equals;
  const equals: Equals = (received, expected) => offered(received, expected);
  expect.extend({
    [ADOPTED](this: { equals: Equals }, received: unknown, matcher: AsymmetricMatcher) {
      offered ??= (...pair) => this.equals(...pair);
      return { pass: matcher.asymmetricMatch(received) };
    },
  } as never);
  const factories = expect as unknown as Factories & Record<typeof ADOPTED, Factory>;
  const adopt = (matcher: AsymmetricMatcher): object => factories[ADOPTED](matcher);

  const custom = adopt({ asymmetricMatch: () => true }) as AsymmetricMatcher;
  // Runs the matcher above, which keeps Bun's equality.
  custom.asymmetricMatch(null);
  describeCustomMatchers(Object.getPrototypeOf(custom) as object);
  describeBuiltIns(factories, false, equals);
  describeBuiltIns(Object.getPrototypeOf(expect.not) as Factories, true, equals);
  return adopt;
}

function describeBuiltIns(factories: Factories, inverse: boolean, equals: Equals): void {
  for (const [kind, nameWith] of Object.entries(NAMES)) {
    const create = factories[kind];
    if (!create) continue;
    const name = nameWith(inverse ? 'Not' : '');
    factories[kind] = function (...args) {
      const matcher = Reflect.apply(create, this, args);
      const [given] = args;
      const sample = kind === 'stringMatching' ? new RegExp(given as string) : given;
      // `withSample` puts another one before it.
      const matcherFor = (wanted: unknown): object =>
        wanted === sample ? matcher : create.call(this, wanted);
      return addHidden(matcher, {
        inverse,
        sample,
        asymmetricMatch(this: { sample: unknown }, received: unknown) {
          return equals(received, matcherFor(this.sample));
        },
        toString: () => name,
        ...(kind.startsWith('any') && { toAsymmetricMatcher: () => Bun.inspect(matcher) }),
      });
    };
  }
}

/** Those that `expect.extend` makes can match, and print as "not name [arguments]". */
function describeCustomMatchers(prototype: object): void {
  addHidden(prototype, {
    toAsymmetricMatcher(this: object) {
      return Bun.inspect(this).replace(/\s+/g, ' ');
    },
  });
  Object.defineProperty(prototype, 'inverse', {
    configurable: true,
    get(this: object) {
      return Bun.inspect(this).startsWith('not ');
    },
  });
}

function addHidden(target: object, members: object): object {
  for (const [key, value] of Object.entries(members) as [string, unknown][]) {
    Object.defineProperty(target, key, { value, writable: true, configurable: true });
  }
  return target;
}
