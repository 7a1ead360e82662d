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
    const load = `require(${JSON.stringify(file)})`;
    // Everything needs the core at once, and calls it in loops, where a getter is slow.
    if (posix.basename(file) === 'core.cjs') return bindings(load, exports);

    // Inherited, because esbuild copies a module's own members for each file that imports it.
    const getters = exports.map((name) => `get ${name}() { return load().${name}; }`);
    return `
      let engine;
      const load = () => (engine ??= ${load});
      module.exports = Object.create({ ${getters.join(', ')} });`;
  });
}

/**
 * For the runners' entries, which run before every test file: the matchers become stand-ins that
 * know only their names, and load the real ones at the first assertion.
 */
export function lazyMatchers(chunks, names, { usesCodeCache }) {
  const load = (file) =>
    usesCodeCache
      ? `require('./chunks/core.runner.code-cache.cjs').requireCached(require, '${file}')`
      : `require('${file}')`;
  const onlyMatchers = new Map([...chunks].filter(([, { name }]) => name === 'matchers'));
  return chunkPlugin(
    onlyMatchers,
    'entry',
    (file) => `
      let real;
      export const matchers = {};
      for (const name of ${JSON.stringify(names.join(' '))}.split(' ')) {
        matchers[name] = function standIn(...args) {
          real ??= ${load(file)}.matchers;
          this.standIn ??= standIn;
          return real[name].apply(this, args);
        };
      }`,
  );
}

/** Marked as pure, so that esbuild drops those that are not used. */
function bindings(load, exports) {
  const lines = exports.map(
    (name) => `export const ${name} = /* @__PURE__ */ Reflect.get(chunk, '${name}');`,
  );
  return [`const chunk = ${load};`, ...lines].join('\n');
}

/** `standIn` gives the text of the module that replaces a chunk. */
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
        return { path: chunk.name, namespace: 'chunk', pluginData: standIn(file, chunk.exports) };
      });

      build.onLoad({ filter: /./, namespace: 'chunk' }, ({ pluginData }) => ({
        contents: pluginData,
      }));
    },
  };
}
