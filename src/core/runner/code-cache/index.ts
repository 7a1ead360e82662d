import { createRequire } from 'node:module';
import type { Script } from 'node:vm';

// Vitest starts a process for each test file, and compiling our code anew is much of what a first
// assertion costs there. So V8's compiled form of each chunk is kept in node_modules/.cache.

type Wrapper = (exports: unknown, require: unknown, module: object, file: string) => void;

const fs = process.getBuiltinModule('node:fs');
const path = process.getBuiltinModule('node:path');
const vm = process.getBuiltinModule('node:vm');
const Module = process.getBuiltinModule('node:module');

/** The chunks that had to be compiled, by the file that they are to be kept in. */
const unsaved = new Map<string, { source: Buffer; script: Script }>();

/** Loads a chunk as `require` does, and shares its registry, so that none is ever loaded twice. */
export function requireCached(require: NodeJS.Require, id: string): unknown {
  const entry = require.resolve(id);
  const folder = cacheFolderFor(entry);
  if (folder === undefined) return require(id);

  const load = (file: string): unknown => {
    const loaded = require.cache[file];
    if (loaded) return loaded.exports;

    const module = (require.cache[file] = Object.assign(new Module(file), { filename: file }));
    const requireNext = (name: string): unknown =>
      name.startsWith('.') ? load(path.resolve(file, '..', name)) : require(name);
    try {
      const run = compile(file, path.join(folder, path.basename(file, '.cjs')));
      run(module.exports, requireNext, module, file);
    } catch (error) {
      delete require.cache[file];
      throw error;
    }
    module.loaded = true;
    return module.exports;
  };
  return load(entry);
}

/** After a test file, when the functions that its assertions ran are compiled too. */
export function saveCodeCache(): void {
  for (const [cacheFile, { source, script }] of unsaved) {
    // Other workers read it meanwhile, and must never see half of it.
    const draft = `${cacheFile}.${process.pid}.${Math.random()}`;
    try {
      fs.mkdirSync(path.dirname(cacheFile), { recursive: true });
      fs.writeFileSync(draft, Buffer.concat([source, script.createCachedData()]));
      fs.renameSync(draft, cacheFile);
    } catch {
      // Where nothing can be written, the chunk is compiled each time.
    }
  }
  unsaved.clear();
}

/** Only where the package is installed, and where Node itself loads it: not so in a vm pool. */
function cacheFolderFor(file: string): string | undefined {
  const modules = /^.*?[\\/]node_modules(?=[\\/])/.exec(file)?.[0];
  const { bun, deno, v8 } = process.versions;
  const isLoadedByNode = !bun && !deno && createRequire === Module.createRequire;
  if (modules === undefined || !isLoadedByNode) return undefined;
  return path.join(modules, '.cache', 'expect-assertive', `${v8}-${process.arch}`);
}

function compile(file: string, cacheFile: string): Wrapper {
  const source = fs.readFileSync(file);
  const cachedData = compiledFormOf(source, cacheFile);
  const code = `(function (exports, require, module, __filename) {${source.toString()}\n})`;
  const script = new vm.Script(code, { filename: file, cachedData });
  if (!cachedData || script.cachedDataRejected) unsaved.set(cacheFile, { source, script });
  return script.runInThisContext() as Wrapper;
}

/** V8 checks only the length of a source, so the file starts with the whole of it. */
function compiledFormOf(source: Buffer, cacheFile: string): Buffer | undefined {
  try {
    const kept = fs.readFileSync(cacheFile);
    return source.equals(kept.subarray(0, source.length))
      ? kept.subarray(source.length)
      : undefined;
  } catch {
    return undefined;
  }
}
