import { cpSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const NODE_MODULES = fileURLToPath(new URL('../../node_modules', import.meta.url));

/**
 * Calls `use` with a project whose `src` is the TypeScript that an installed package ships. It is
 * a copy, because madge and dependency-cruiser do not look inside node_modules.
 */
export async function withSourcesOf(name, use) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), `${name}-`)));
  try {
    const filter = (path) => !/\.(?:js|json)$/.test(path);
    cpSync(join(NODE_MODULES, name, 'src'), join(root, 'src'), { recursive: true, filter });
    symlinkSync(NODE_MODULES, join(root, 'node_modules'), 'junction');
    writeFileSync(join(root, 'package.json'), '{}');
    return await use(root);
  } finally {
    rmSync(root, { recursive: true });
  }
}
