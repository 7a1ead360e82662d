import { join } from 'node:path';
import { UsageError } from './usage-error.js';

/** Loads an optional peer dependency. `require`, as default Jest has no dynamic `import()`. */
export function requirePeer(name: string, neededBy: string): unknown {
  // Node's own, since the one in Vitest's vm pools cannot load a peer's ES modules.
  const host = process.getBuiltinModule('node:module');
  for (const from of [import.meta.url, join(process.cwd(), 'package.json')]) {
    const load = host.createRequire(from);
    try {
      load.resolve(name);
    } catch {
      continue;
    }
    return load(name);
  }
  throw new UsageError(`${neededBy} needs the package ${name}: npm install --save-dev ${name}`);
}
