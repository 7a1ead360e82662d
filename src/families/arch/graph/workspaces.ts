import { dirname, join, posix } from 'node:path';
import picomatch from 'picomatch';
import { messageOf, UsageError } from '../../../core/index.js';
import { parseYaml } from '../../../formats/yaml/index.js';
import { withSlashes } from '../paths.js';
import { filesOfGlob } from '../select/pattern.js';
import { objectIn, parseConfig, readText, stringsIn } from './config-file.js';

/** The names and folders of the workspaces that a folder's configuration lists. */
export function workspacesIn(
  folder: string,
  manifest: Record<string, unknown> = {},
): [name: string, folder: string][] {
  const pnpm = readList(join(folder, 'pnpm-workspace.yaml'));
  const globs = [
    ...stringsIn(objectIn(manifest.workspaces).packages ?? manifest.workspaces),
    // To pnpm, the root is a workspace too.
    ...(pnpm ? ['.', ...stringsIn(pnpm)] : []),
    ...stringsIn(readList(join(folder, 'lerna.json'))),
  ].map(withSlashes);
  if (globs.length === 0) return [];

  const manifestIn = (glob: string): string => posix.join(glob.replace(/^!/, ''), 'package.json');
  const refused = globs.filter((glob) => glob.startsWith('!')).map(manifestIn);
  const isRefused = picomatch(refused, { dot: true });
  const files = globs
    .filter((glob) => !glob.startsWith('!'))
    .flatMap((glob) => filesOfGlob(manifestIn(glob), folder))
    .filter((file) => !isRefused(posix.relative(withSlashes(folder), withSlashes(file))));

  return files.flatMap((file) => {
    const name = nameIn(readText(file) ?? '');
    return name === undefined ? [] : [[name, dirname(file)] as [string, string]];
  });
}

function readList(file: string): unknown {
  const text = readText(file);
  if (text === undefined) return undefined;
  if (file.endsWith('.yaml')) return objectIn(parseYaml(text, file)).packages;
  try {
    return parseConfig(text).packages ?? 'packages/*';
  } catch (error) {
    throw new UsageError(`${file} cannot be read: ${messageOf(error)}`);
  }
}

/** A broken manifest matters only to those who import its package, so its name is still read. */
export function nameIn(text: string): string | undefined {
  try {
    return stringsIn(parseConfig(text).name)[0];
  } catch {
    return /"name"\s*:\s*"([^"]+)"/.exec(text)?.[1];
  }
}
