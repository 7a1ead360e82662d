import { runnerExpect, UsageError } from '../core/index.js';

const USUAL_LINK = /^(?:to[A-Z]|(?:each|sequence|dump|dd)$)/;

/**
 * Refuses a name as soon as it is read. If every name gave a function, `scope.isAdmin` would be
 * truthy and `expect(scope).toHaveProperty('anything')` would pass.
 */
export function checkLinkName(name: string): void {
  if (name.endsWith('InlineSnapshot')) {
    throw new UsageError(
      `${name} cannot be a link, as the runner would not find the line to write to.\n` +
        `Use expect(chain.value).${name}().`,
    );
  }
  if (USUAL_LINK.test(name) || isRegistered(name)) return;
  throw new UsageError(
    `A chain has no .${name}. Its subject is under .value, as in chain.value.${name}.`,
  );
}

/** Every runner puts each matcher that is added on `expect` itself, for asymmetric use. */
function isRegistered(name: string): boolean {
  const expect = runnerExpect(name);
  return Object.hasOwn(expect, name) && typeof Reflect.get(expect, name) === 'function';
}
