import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, relative, resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { checkSize, didYouMean, messageOf, settings, UsageError } from '../../../core/index.js';
import { decodeText } from '../../decoding/index.js';
import { resolveAddress, type Address } from '../compile/uri.js';
import type { Source } from '../model/index.js';
import { parseSchemaText } from './parse.js';

interface ParsedFile {
  /** Its bytes or, if it is large, its size and times. */
  version: Buffer;
  maxDepth: number;
  source: Source;
}

/** A test can rewrite a smaller file within one tick of its clock, so there the bytes are compared. */
const LARGE_FILE = 1024 * 1024;

const parsed = new Map<string, ParsedFile>();

/** A path from the working directory, with an optional fragment. A folder may be called `c#`. */
export function addressOfPath(text: string): Address {
  const hash = existsSync(text) ? -1 : text.lastIndexOf('#');
  const uri = pathToFileURL(resolve(hash === -1 ? text : text.slice(0, hash))).href;
  return resolveAddress(hash === -1 ? '' : text.slice(hash), uri) as Address;
}

/**
 * The same object for as long as the file is unchanged, or `undefined` if there is no such file.
 * `noun` is what messages call it.
 */
export function readSchemaFile(uri: string, noun = 'schema'): Source | undefined {
  const stats = fromFile(uri, noun, (path) => statSync(path, { throwIfNoEntry: false }));
  if (!stats) return undefined;
  const name = nameOf(uri);
  if (!stats.isFile()) throw new UsageError(`The ${noun} ${name} is not a file.`);
  checkSize(stats.size, `The ${noun} in ${name}`);

  const read = (): Buffer => fromFile(uri, noun, (path) => readFileSync(path));
  const isLarge = stats.size > LARGE_FILE;
  const version = isLarge
    ? Buffer.from([stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join())
    : read();
  const { maxDepth } = settings();
  const known = parsed.get(uri);
  if (known?.version.equals(version) && known.maxDepth === maxDepth) return known.source;

  const text = decode(isLarge ? read() : version, `The ${noun} in ${name}`);
  const source = { uri, name, data: parseSchemaText(text, name, name, noun) };
  parsed.set(uri, { version, maxDepth, source });
  return source;
}

function nameOf(uri: string): string {
  const path = fileURLToPath(uri);
  const fromHere = relative('.', path);
  return (fromHere === '' || fromHere.startsWith('..') ? path : fromHere).replaceAll(sep, '/');
}

function fromFile<Result>(uri: string, noun: string, read: (path: string) => Result): Result {
  try {
    return read(fileURLToPath(uri));
  } catch (cause) {
    throw new UsageError(`The ${noun} ${uri} cannot be read: ${messageOf(cause)}.`, { cause });
  }
}

function decode(bytes: Buffer, what: string): string {
  try {
    return decodeText(bytes, 'json');
  } catch (cause) {
    throw new UsageError(`${what} is not valid UTF-8. Save it as UTF-8.`, { cause });
  }
}

export function noSuchFile(uri: string, noun = 'schema'): UsageError {
  const path = fileURLToPath(uri);
  const siblings = existsSync(dirname(path)) ? readdirSync(dirname(path)) : [];
  const advice =
    didYouMean(basename(path), siblings) ??
    `A relative path starts from the working directory. To start from the test file, pass new URL('./${noun}.json', import.meta.url).`;
  return new UsageError(`There is no ${noun} file ${nameOf(uri)}.\n${advice}`);
}
