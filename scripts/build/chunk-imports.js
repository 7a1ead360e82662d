import { posix, resolve } from 'node:path';

// esbuild plugins that keep chunks out of each other's bundles. `chunks` maps a source file to
// its name in `dist` and its exports.

/**
 * The source imports an engine like any module. In the bundle called `from`, that import becomes
 * getters, which `require` the engine when one of its exports is first used. So an engine's
 * exports belong inside functions: at the top level of a file they would load it at once.
 */
export function lazyImports(chunks, from) {
  return chunkPlugin(chunks, from, (file, exports) => {
    // Everything needs the core at once, so there is nothing to put off.
    if (posix.basename(file) === 'core.cjs') return undefined;
    const getters = exports.map((name) => `get ${name}() { return load().${name}; }`);
    return `
      let engine;
      const load = () => (engine ??= require(${JSON.stringify(file)}));
      module.exports = { ${getters.join(', ')} };`;
  });
}

/** For the one ES module with code of its own. `import` would have Node scan each chunk first. */
export function requiredImports(chunks) {
  return chunkPlugin(chunks, 'setup', (file, exports) => {
    const bindings = exports.map(
      (name) => `export const ${name} = /* @__PURE__ */ Reflect.get(chunk, '${name}');`,
    );
    return `
      import { createRequire } from 'node:module';
      const chunk = createRequire(import.meta.url)(${JSON.stringify(file)});
      ${bindings.join('\n')}`;
  });
}

/** `standIn` gives the module that replaces a chunk, or nothing for a plain `require`. */
function chunkPlugin(chunks, from, standIn) {
  return {
    name: 'chunk-imports',
    setup(build) {
      build.onResolve({ filter: /\.cjs$/, namespace: 'chunk' }, ({ path }) => ({
        path,
        external: true,
      }));

      build.onResolve({ filter: /^\..*\/index\.js$/ }, ({ path, resolveDir }) => {
        const chunk = chunks.get(resolve(resolveDir, path.replace(/\.js$/, '.ts')));
        if (!chunk) return undefined;
        const file = `./${posix.relative(posix.dirname(from), chunk.name)}.cjs`;
        const contents = standIn(file, chunk.exports);
        if (contents === undefined) return { path: file, external: true };
        return { path: chunk.name, namespace: 'chunk', pluginData: contents };
      });

      build.onLoad({ filter: /./, namespace: 'chunk' }, ({ pluginData }) => ({
        contents: pluginData,
      }));
    },
  };
}
