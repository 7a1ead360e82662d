import {
  isArray,
  isAsymmetric,
  isDate,
  isObject,
  isPlainObject,
  isRegExp,
  settings,
  show,
  tooDeep,
  UsageError,
} from '../../../core/index.js';
import { joinPointer } from '../../json/index.js';
import { subschemasIn } from '../compile/keywords.js';
import type { Key } from '../evaluate/index.js';
import { isStandardSchema } from '../standard.js';

/**
 * A schema as JSON text. Unlike `JSON.stringify` it keeps big integers, and refuses what would
 * vanish or become `{}`: that schema would accept more than its author meant.
 */
export function writeSchema(schema: unknown, what: string): string {
  const keys: Key[] = [];
  const parents = new Set<unknown>();

  function refusal(found: string, advice = ''): UsageError {
    const place = keys.reduce<string>(joinPointer, '#');
    return new UsageError(`${what} has ${found} at ${place}, which is not JSON. ${advice}`.trim());
  }

  function write(value: unknown): string {
    if (isStandardSchema(value)) {
      throw refusal('a Standard Schema', 'One cannot be part of a JSON Schema.');
    }
    if (!isArray(value) && !isPlainObject(value)) {
      const text = writeScalar(value);
      if (text === undefined) throw refusal(show(value), adviceOn(value));
      return text;
    }
    if (parents.has(value)) throw refusal('a cycle', 'A schema refers to itself with $ref.');
    if (keys.length >= settings().maxDepth) throw tooDeep(what);

    parents.add(value);
    const members: string[] = [];
    for (const [key, member] of isArray(value) ? value.entries() : Object.entries(value)) {
      if (member === undefined && mayBeLeftOut(key, keys.at(-1))) continue;
      keys.push(key);
      members.push(
        typeof key === 'number' ? write(member) : `${JSON.stringify(key)}:${write(member)}`,
      );
      keys.pop();
    }
    parents.delete(value);
    return isArray(value) ? `[${members.join()}]` : `{${members.join()}}`;
  }

  return write(schema);
}

/** Generators leave `description: undefined` about. A missing subschema is a failed import. */
function mayBeLeftOut(key: Key, parentKey: Key = ''): boolean {
  if (typeof key === 'number' || ['$ref', 'const', 'enum'].includes(key)) return false;
  return !subschemasIn(key) && subschemasIn(String(parentKey)) !== 'named schemas';
}

function writeScalar(value: unknown): string | undefined {
  if (typeof value === 'bigint') return String(value);
  if (typeof value === 'number') {
    if (!Number.isFinite(value)) return undefined;
    // Written out in full, a large double would be read back as a slightly different bigint.
    return Math.abs(value) > Number.MAX_SAFE_INTEGER ? value.toExponential() : String(value);
  }
  if (isDate(value) && !Number.isNaN(value.getTime())) return JSON.stringify(value);
  return isObject(value) ? undefined : JSON.stringify(value);
}

function adviceOn(value: unknown): string {
  if (isRegExp(value)) return 'Write a pattern as a string.';
  return isAsymmetric(value) ? 'Asymmetric matchers work in toEqualJson.' : '';
}
