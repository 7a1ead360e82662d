/**
 * State that exists once per global scope, however many copies of this code are loaded:
 * `jest.resetModules()` and a second install of the package both make copies.
 */
export function sharedState<State>(name: string, create: () => State): State {
  const holder = globalThis as Record<symbol, State | undefined>;
  return (holder[Symbol.for(`expect-assertive.${name}`)] ??= create());
}
