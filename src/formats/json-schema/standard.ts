import {
  andThen,
  isArray,
  isObject,
  isPlainObject,
  isThenable,
  keepLocation,
  mustBe,
  runUserCode,
  type MaybePromise,
} from '../../core/index.js';
import { copyJson } from '../json/index.js';
import { received, type Fault, type Key } from './evaluate/index.js';
import type { Validation } from './validate.js';

/** The interface that Zod, Valibot, ArkType and others share: https://standardschema.dev. */
export interface StandardSchema {
  '~standard': { version: number; vendor: string; validate(value: unknown): unknown };
}

interface Issue {
  message: string;
  path?: readonly (PropertyKey | { key: PropertyKey })[];
}

export function isStandardSchema(schema: unknown): schema is StandardSchema {
  // ArkType's and Effect's schemas are functions.
  if (!isObject(schema) && typeof schema !== 'function') return false;
  const { '~standard': standard } = schema as Record<string, unknown>;
  return isObject(standard) && typeof standard.validate === 'function' && !isExported(schema);
}

/** What Zod exports as JSON Schema has a hidden `~standard`, which ignores any later change. */
function isExported(schema: unknown): boolean {
  const keys = isPlainObject(schema) ? Object.keys(schema) : [];
  return keys.length > 0 && !keys.includes('~standard');
}

export function validateByStandard(
  schema: StandardSchema,
  data: unknown,
): MaybePromise<Validation> {
  const standard = schema['~standard'];
  if (standard.version !== 1) throw mustBe("The Standard Schema's version", '1', standard.version);

  // A copy: a transform may change what it is given, and other assertions share the data.
  const pending = runUserCode(() => standard.validate(copyJson(data)));
  const result = isThenable(pending) ? Promise.resolve(pending).catch(keepLocation) : pending;

  return andThen(result, (settled) => {
    const issues = issuesIn(settled);
    return {
      isValid: issues === undefined,
      findings: () => ({ faults: Array.from(issues ?? [], (issue) => toFault(issue, data)) }),
    };
  });
}

function issuesIn(result: unknown): readonly Issue[] | undefined {
  if (isObject(result) && isArray(result.issues)) return result.issues as Issue[];
  if (isObject(result) && !result.issues && 'value' in result) return undefined;
  throw mustBe("The Standard Schema's result", '{ value } or { issues }', result);
}

function toFault({ message, path: segments = [] }: Issue, data: unknown): Fault {
  const path = Array.from(segments, (segment): Key => {
    const key = isObject(segment) ? segment.key : segment;
    return typeof key === 'number' ? key : String(key);
  });
  const value = path.reduce<unknown>(
    (parent, key) => (isObject(parent) && Object.hasOwn(parent, key) ? parent[key] : undefined),
    data,
  );
  const reason = message.replace(/\s*\n\s*/g, ' ');
  const found = value === undefined ? 'missing' : received(value);
  // Some libraries name the value themselves.
  const isNamed = reason.endsWith(found) || reason.endsWith(`${found})`);
  return { path, problem: isNamed ? reason : `${reason} (${found})` };
}
