import { runInThisContext } from 'node:vm';

// Jest gives each test file its own globals and its own `require`. Code that is run "in this
// context" gets those of the process instead.

const loaded = new Map<string, unknown>();

/**
 * Loads one of our dependencies with Node's own `require`. Unlike Jest's, it can load an ES module
 * such as oxc-parser, and it does so once per process.
 */
export function hostRequire(name: string): unknown {
  if (!loaded.has(name)) {
    const host = runInThisContext('process') as NodeJS.Process;
    loaded.set(name, host.getBuiltinModule('node:module').createRequire(import.meta.url)(name));
  }
  return loaded.get(name);
}

/**
 * A map that outlives the test file. It holds strings only, as an object would keep the globals
 * of the test file that made it in memory.
 */
export function hostStore(name: string): Map<string, string> {
  const key = JSON.stringify(`expect-assertive.${name}`);
  return runInThisContext(`globalThis[Symbol.for(${key})] ??= new Map()`) as Map<string, string>;
}
