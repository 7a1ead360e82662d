import fs, { type Dirent, type Stats } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, posix } from 'node:path';
import { checkSize, messageOf, show, UsageError } from '../../core/index.js';
import type { Inputs } from './inputs.js';
import { normalPath } from './paths.js';
import type { Entry, Folder } from './types.js';

const LINK = 'a symbolic link';

export function createFolder(): string {
  return fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'expect-assertive-')));
}

export function writeFiles(root: string, { files, command }: Inputs): void {
  for (const [path, bytes] of files) {
    const file = join(root, path);
    try {
      fs.mkdirSync(dirname(file), { recursive: true });
      fs.writeFileSync(file, bytes, { mode: path === normalPath(command) ? 0o777 : 0o666 });
    } catch (cause) {
      const [reason] = messageOf(cause).split(',');
      throw new UsageError(`The file ${show(path)} cannot be written: ${reason}.`, { cause });
    }
  }
}

export function removeFolder(root: string): void {
  unlockAndList(root);
  fs.rmSync(root, { recursive: true, force: true, maxRetries: 3 });
}

/** Reads all that a program left. The bytes that it was given do not count towards the limit. */
export function captureFiles(root: string, given: Inputs['files']): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  let written = 0;
  for (const [path, kind] of unlockAndList(root)) {
    const file = join(root, path);
    const size = kind.isFile() ? (fs.statSync(file, { throwIfNoEntry: false })?.size ?? 0) : 0;
    written += Math.max(size - (given.get(path)?.length ?? 0), 0);
    checkSize(written, 'What the program wrote to files');
    entries.set(path, readEntry(file, kind));
  }
  return entries;
}

export function capturedFolder(entries: Map<string, Entry>): Folder {
  const isBehindLink = (path: string): boolean =>
    path !== '.' && (entries.get(path) === LINK || isBehindLink(posix.dirname(path)));
  return {
    find: (path) => entries.get(path) ?? (isBehindLink(path) ? `behind ${LINK}` : undefined),
    filesNear: () => [...entries.keys()].filter((path) => typeof entries.get(path) !== 'string'),
  };
}

/** The working directory of a program that `run` did not start. It is read as it is now. */
export function liveFolder(root: string): Folder {
  return {
    find(path) {
      if (!fs.existsSync(root)) throw new UsageError(`The program's folder is gone: ${root}`);
      const file = join(root, path);
      if (!fs.existsSync(file)) return whyUnreachable(file);
      const stats = fs.statSync(file);
      checkSize(stats.size, `The file ${show(path)}`);
      return readEntry(file, stats);
    },
    filesNear(path) {
      const parent = posix.dirname(path);
      const isThere = fs.existsSync(`${join(root, parent)}/`);
      if (!isThere) return this.filesNear(parent);
      return fs.readdirSync(join(root, parent)).map((name) => posix.join(parent, name));
    },
  };
}

/** `existsSync` also says no to a link that leads nowhere, and inside a folder that is locked. */
function whyUnreachable(file: string): Entry | undefined {
  try {
    return fs.lstatSync(file).isSymbolicLink() ? `${LINK} that leads nowhere` : undefined;
  } catch (error) {
    const isLocked = (error as NodeJS.ErrnoException).code === 'EACCES';
    return isLocked ? 'in a folder that cannot be opened' : undefined;
  }
}

/** Opens regular files only: a link may lead anywhere, and a FIFO would never end. */
function readEntry(file: string, kind: Dirent | Stats): Entry {
  if (kind.isSymbolicLink()) return LINK;
  if (kind.isDirectory()) return 'a folder';
  if (!kind.isFile()) return 'a pipe, socket or device';
  try {
    return fs.readFileSync(file);
  } catch {
    return 'a file that cannot be opened';
  }
}

/** Follows no link. A program may leave folders that even their owner cannot read or empty. */
function unlockAndList(root: string): Map<string, Dirent> {
  const found = new Map<string, Dirent>();
  const folders = fs.lstatSync(root, { throwIfNoEntry: false })?.isDirectory() ? ['.'] : [];
  // The list grows while it is read.
  for (const folder of folders) {
    // Node cannot name a folder whose name is not valid UTF-8.
    if (!fs.existsSync(join(root, folder))) continue;
    fs.chmodSync(join(root, folder), 0o700);
    for (const entry of fs.readdirSync(join(root, folder), { withFileTypes: true })) {
      const path = posix.join(folder, entry.name);
      found.set(path, entry);
      if (entry.isDirectory()) folders.push(path);
    }
  }
  return found;
}
