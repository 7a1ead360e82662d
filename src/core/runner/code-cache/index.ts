import { createRequire } from 'node:module';
import type { Script } from 'node:vm';

// Vitest starts a process for each test file, and compiling our code anew is much of what a first
// assertion costs there. So V8's compiled form of each chunk is kept in node_modules/.cache.

type Wrapper = (exports: unknown, require: unknown, module: object, file: string) => void;

const OPENING = '(function (exports, require, module, __filename) {';
const CLOSING = '\n})';

const fs = process.getBuiltinModule('node:fs');
const path = process.getBuiltinModule('node:path');
const vm = process.getBuiltinModule('node:vm');
const Module = process.getBuiltinModule('node:module');

/** The chunks that had to be compiled, by the file that they are to be kept in. */
const unsaved = new Map<string, { head: string; script: Script }>();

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
  for (const [cacheFile, { head, script }] of unsaved) {
    // Other workers read it meanwhile, and must never see half of it.
    const draft = `${cacheFile}.${process.pid}.${Math.random()}`;
    try {
      fs.mkdirSync(path.dirname(cacheFile), { recursive: true });
      fs.writeFileSync(draft, Buffer.concat([Buffer.from(head), script.createCachedData()]));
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

/** A kept file holds a stamp, the code and its compiled form, so that one read gives all. */
function compile(file: string, cacheFile: string): Wrapper {
  // V8 itself checks only that the code is as long as it was.
  const { ino, size, ctimeMs } = fs.statSync(file);
  const stamp = `${ino} ${size} ${ctimeMs}\n`;
  const kept = readIfStamped(cacheFile, stamp);
  const length = OPENING.length + size + CLOSING.length;

  const code =
    kept?.toString('utf8', 0, length) ?? OPENING + fs.readFileSync(file, 'utf8') + CLOSING;
  const script = new vm.Script(code, { filename: file, cachedData: kept?.subarray(length) });
  if (!kept || script.cachedDataRejected) unsaved.set(cacheFile, { head: stamp + code, script });
  return script.runInThisContext() as Wrapper;
}

function readIfStamped(cacheFile: string, stamp: string): Buffer | undefined {
  try {
    const kept = fs.readFileSync(cacheFile);
    return kept.toString('utf8', 0, stamp.length) === stamp
      ? kept.subarray(stamp.length)
      : undefined;
  } catch {
    return undefined;
  }
}
