import { types } from 'node:util';
import { isArray, isAsymmetric, isBytes, isError, isObject, isPlainObject } from '../kinds.js';
import { isThenable } from '../maybe-promise.js';
import { isChain } from '../subjects.js';
import { clip, formatBytes, unlessVerbose } from './words.js';

const DEEPEST_SHOWN = 100;

/** A value on one line, in JSON's notation. It stops at `width`, so any size of value is cheap. */
export function show(value: unknown, width = 100): string {
  const room = unlessVerbose(width);
  let line = '';
  for (const piece of pieces(value, [], room)) {
    line += piece;
    if (line.length > room) break;
  }
  return clip(line, width);
}

function* pieces(value: unknown, parents: unknown[], room: number): Generator<string> {
  if (parents.includes(value)) {
    yield '[Circular]';
  } else if (parents.length > DEEPEST_SHOWN) {
    yield '…';
  } else if (isChain(value)) {
    yield '[chain]';
  } else if (isArray(value)) {
    yield '[';
    for (const [index, item] of value.entries()) {
      if (index > 0) yield ', ';
      yield* pieces(item, [...parents, value], room);
    }
    yield ']';
  } else if (isPlainObject(value)) {
    yield '{';
    for (const [index, key] of Object.keys(value).entries()) {
      yield `${index > 0 ? ', ' : ''}${JSON.stringify(key)}: `;
      yield* pieces(value[key], [...parents, value], room);
    }
    yield '}';
  } else if (types.isMap(value) || types.isSet(value)) {
    yield types.isMap(value) ? 'Map ' : 'Set ';
    yield* pieces([...value], [...parents, value], room);
  } else if (isAsymmetric(value)) {
    yield* asymmetricPieces(value, parents, room);
  } else {
    yield showLeaf(typeof value === 'string' ? value.slice(0, room) : value);
  }
}

function* asymmetricPieces(matcher: object, parents: unknown[], room: number): Generator<string> {
  const { sample, toAsymmetricMatcher } = matcher as Record<string, unknown>;
  if (typeof toAsymmetricMatcher === 'function') {
    yield String(toAsymmetricMatcher.call(matcher));
  } else if (sample === undefined) {
    yield '[asymmetric matcher]';
  } else {
    yield `${(matcher as { toString(): string }).toString()} `;
    yield* pieces(sample, [...parents, matcher], room);
  }
}

function showLeaf(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return `[Function${value.name ? ` ${value.name}` : ''}]`;
  if (Object.is(value, -0)) return '-0';
  if (!isObject(value) || types.isRegExp(value)) return String(value);
  if (types.isDate(value)) return `Date(${value.toJSON() ?? 'invalid'})`;
  if (isBytes(value)) return `[${formatBytes(value.byteLength)}]`;
  if (isThenable(value)) return '[Promise]';
  if (isError(value)) return `[${value.name}: ${value.message}]`;
  // Only the class: a connection or a client holds passwords and tokens.
  const tag = value[Symbol.toStringTag];
  return `[${typeof tag === 'string' ? tag : (value as object).constructor?.name || 'object'}]`;
}
