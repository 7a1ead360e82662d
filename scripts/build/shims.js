// What bundled code may use but a CommonJS file, or a runner's jsdom environment, does not have.
// esbuild's `inject` would add these to every chunk, used or not.

const SHIMS = {
  'import.meta.url': ['$moduleUrl', "require('node:url').pathToFileURL(__filename).href"],
  TextDecoder: ['$TextDecoder', "require('node:util').TextDecoder"],
  TextEncoder: ['$TextEncoder', "require('node:util').TextEncoder"],
  ReadableStream: ['$ReadableStream', "require('node:stream/web').ReadableStream"],
};

/** For esbuild's `define`. */
export const shimNames = Object.fromEntries(
  Object.entries(SHIMS).map(([global, [name]]) => [global, name]),
);

/** Declares the shims that the code of a CommonJS file uses. */
export function withShims(code) {
  const declarations = Object.values(SHIMS)
    .filter(([name]) => code.includes(name))
    .map(([name, value]) => `const ${name} = ${value};`);
  return code.replace(/^(?:"use strict";)?/, (directive) => directive + declarations.join(''));
}
