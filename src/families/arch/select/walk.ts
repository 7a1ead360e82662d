import { readdirSync, type Dirent } from 'node:fs';
import { sep } from 'node:path';
import { messageOf, UsageError } from '../../../core/index.js';
import { kindOf, realPath } from '../paths.js';

export interface Found {
  /** From where the walk began, with `/` and through any links. */
  name: string;
  real: string;
}

const NEVER_ENTERED = new Set(['node_modules', '.git']);

/** The files under a real folder, sorted. Links are followed, but not round in a circle. */
export function walk(start: string, enters: (folder: Found) => boolean): Found[] {
  const files: Found[] = [];
  const pending = [{ name: '', real: start, linked: [start] }];

  for (let folder = pending.pop(); folder; folder = pending.pop()) {
    for (const entry of entriesOf(folder.real)) {
      const path = (folder.real.endsWith(sep) ? folder.real : folder.real + sep) + entry.name;
      const isLink = entry.isSymbolicLink();
      const kind = isLink ? kindOf(path) : kindOfEntry(entry);
      if (!kind || NEVER_ENTERED.has(entry.name)) continue;

      const found = { name: folder.name + entry.name, real: isLink ? realPath(path) : path };
      if (kind === 'file') {
        files.push(found);
      } else if (!folder.linked.includes(found.real) && enters(found)) {
        const linked = isLink ? [...folder.linked, folder.real, found.real] : folder.linked;
        pending.push({ name: `${found.name}/`, real: found.real, linked });
      }
    }
  }
  return files.sort((a, b) => (a.name < b.name ? -1 : 1));
}

function kindOfEntry(entry: Dirent): 'file' | 'folder' | undefined {
  if (entry.isDirectory()) return 'folder';
  return entry.isFile() ? 'file' : undefined;
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    throw new UsageError(`A folder cannot be read: ${messageOf(error)}`);
  }
}
