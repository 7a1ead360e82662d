import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, relative, resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import {
  checkSize,
  didYouMean,
  isUsageError,
  messageOf,
  settings,
  UsageError,
} from '../../../core/index.js';
import { decodeText } from '../../decoding/index.js';
import type { Source } from '../compile/node.js';
import { resolveAddress, type Address } from '../compile/uri.js';
import { parseSchemaText } from './parse.js';

const parsed = new Map<string, { bytes: Buffer; maxDepth: number; source: Source }>();

/** A path from the working directory, with an optional fragment. A folder may be called `c#`. */
export function addressOfPath(text: string): Address {
  const hash = existsSync(text) ? -1 : text.lastIndexOf('#');
  const uri = pathToFileURL(resolve(hash === -1 ? text : text.slice(0, hash))).href;
  return resolveAddress(hash === -1 ? '' : text.slice(hash), uri) as Address;
}

/**
 * The same object for as long as the file is unchanged, or `undefined` if there is no such file.
 * The bytes are compared because a test can rewrite a file within one tick of its clock.
 */
export function readSchemaFile(uri: string): Source | undefined {
  const bytes = readBytes(uri);
  if (!bytes) return undefined;
  const { maxDepth } = settings();
  const known = parsed.get(uri);
  if (known?.bytes.equals(bytes) && known.maxDepth === maxDepth) return known.source;

  const name = nameOf(uri);
  const source = { uri, name, data: parseSchemaText(decode(bytes, name), name, name) };
  parsed.set(uri, { bytes, maxDepth, source });
  return source;
}

function nameOf(uri: string): string {
  const path = fileURLToPath(uri);
  const fromHere = relative('.', path);
  return (fromHere === '' || fromHere.startsWith('..') ? path : fromHere).replaceAll(sep, '/');
}

function readBytes(uri: string): Buffer | undefined {
  try {
    const path = fileURLToPath(uri);
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) return undefined;
    if (!stats.isFile()) throw new UsageError(`The schema ${nameOf(uri)} is not a file.`);
    checkSize(stats.size, `The schema in ${nameOf(uri)}`);
    return readFileSync(path);
  } catch (cause) {
    if (isUsageError(cause)) throw cause;
    throw new UsageError(`The schema ${uri} cannot be read: ${messageOf(cause)}.`, { cause });
  }
}

function decode(bytes: Buffer, name: string): string {
  try {
    return decodeText(bytes, 'json');
  } catch (cause) {
    throw new UsageError(`The schema in ${name} is not valid UTF-8. Save it as UTF-8.`, { cause });
  }
}

export function noSuchFile(uri: string): UsageError {
  const path = fileURLToPath(uri);
  const siblings = existsSync(dirname(path)) ? readdirSync(dirname(path)) : [];
  const advice =
    didYouMean(basename(path), siblings) ??
    "A relative path starts from the working directory. To start from the test file, pass new URL('./schema.json', import.meta.url).";
  return new UsageError(`There is no schema file ${nameOf(uri)}.\n${advice}`);
}
