import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import {
  checkSize,
  forRunner,
  isBytes,
  isObject,
  mustBe,
  show,
  toBuffer,
  UsageError,
  type AsymmetricMatcher,
} from '../../core/index.js';
import { isSameContent } from './text.js';

const BYTES = Symbol.for('expect-assertive.file-bytes');

/** What `fromFile` returns. */
export interface FileContent extends AsymmetricMatcher {
  readonly path: string;
}

/**
 * Reads a file now, to stand for its content in an input of `run` or in an expectation. A relative
 * path starts from the working directory.
 *
 * @example
 * const result = await run('sort', [], { stdin: fromFile('cases/1.in') });
 * expect(result).toHaveStdout(fromFile('cases/1.out'));
 */
export function fromFile(path: string | { href: string }): FileContent {
  const name = toPath(path);
  const bytes = readRegularFile(name);
  // As an asymmetric matcher, it is also a `Text` for the other families and for `toEqual`.
  const content = {
    [BYTES]: bytes,
    $$typeof: Symbol.for('jest.asymmetricMatcher'),
    path: name,
    asymmetricMatch: (other: unknown) =>
      (typeof other === 'string' || isBytes(other)) &&
      isSameContent({ bytes: bytesOf(other) }, bytes),
    toAsymmetricMatcher: () => `fromFile(${show(name)})`,
    toString: () => 'fromFile',
  };
  return forRunner(content);
}

export function isFileContent(value: unknown): value is FileContent {
  return isObject(value) && BYTES in value;
}

export type Data = string | ArrayBufferView | ArrayBuffer | FileContent;

export function isData(value: unknown): value is Data {
  return typeof value === 'string' || isBytes(value) || isFileContent(value);
}

export function bytesOf(data: Data): Buffer {
  if (typeof data === 'string') return Buffer.from(data);
  return isBytes(data) ? toBuffer(data) : (data as FileContent & { [BYTES]: Buffer })[BYTES];
}

function toPath(path: unknown): string {
  const name = isObject(path) ? path.href : path;
  if (typeof name === 'string' && name.startsWith('file:')) return fileURLToPath(name);
  if (typeof path === 'string' && path !== '') return path;
  throw mustBe('The argument of fromFile', 'a path or a file: URL', name ?? path);
}

function readRegularFile(path: string): Buffer {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile()) {
    const problem = stats ? 'is not a regular file' : 'does not exist';
    throw new UsageError(`fromFile(${show(path)}): ${resolve(path)} ${problem}.`);
  }
  checkSize(stats.size, `The file ${show(path)}`);
  return readFileSync(path);
}
