import { isArray, isPlainObject, mustBe, settings, tooDeep } from '../../../core/index.js';
import { formatPath } from '../../../formats/json/index.js';
import { JSON_TYPES, toJsonType, type JsonType } from '../json-type.js';

/**
 * A type (`'integer'`, `'string|null'`, `'any'`, `String`), an object of shapes, or an array with
 * the one shape that all its items have.
 */
export type JsonShape =
  | JsonType
  | `${JsonType}${'|' | ' | '}${string}`
  | 'any'
  | null
  | StringConstructor
  | NumberConstructor
  | BigIntConstructor
  | BooleanConstructor
  | ArrayConstructor
  | ObjectConstructor
  | readonly JsonShape[]
  | { readonly [key: string]: JsonShape };

/** A shape that has been checked, in one notation. */
export interface Shape {
  types: readonly JsonType[];
  items?: Shape;
  properties?: Map<string, Shape>;
}

// By name, as Jest's tests have constructors of their own.
const CONSTRUCTORS = new Map<string, JsonType>([
  ['String', 'string'],
  ['Number', 'number'],
  ['BigInt', 'integer'],
  ['Boolean', 'boolean'],
  ['Array', 'array'],
  ['Object', 'object'],
]);

export function parseShape(root: unknown, isExact: boolean): Shape {
  function parse(shape: unknown, path: string, depth: number): Shape {
    if (depth > settings().maxDepth) throw tooDeep('The shape');
    const what = depth === 0 ? 'The shape' : `The shape at ${path}`;

    if (isArray(shape)) {
      if (shape.length !== 1) {
        const advice = "For any array write 'array', and for a choice of types 'string|null'.";
        throw mustBe(what, 'an array with one shape for all items', shape, advice);
      }
      return { types: ['array'], items: parse(shape[0], `${path}[*]`, depth + 1) };
    }
    if (!isPlainObject(shape)) return { types: parseTypes(shape, what) };

    const properties = new Map<string, Shape>();
    for (const [key, member] of Object.entries(shape)) {
      properties.set(key, parse(member, formatPath([key], path), depth + 1));
    }
    if (properties.size === 0 && !isExact) {
      throw mustBe(
        what,
        'an object with at least one key',
        shape,
        "For any object write 'object'.",
      );
    }
    return { types: ['object'], properties };
  }

  if (root === 'any') throw mustBe('The shape', 'a type, an object or an array', root);
  return parse(root, '$', 0);
}

function parseTypes(shape: unknown, what: string): readonly JsonType[] {
  if (shape === 'any') return JSON_TYPES;
  if (shape === null) return ['null'];
  if (typeof shape === 'string') {
    return shape.split('|').map((name) => toJsonType(name.trim(), what));
  }

  const type = typeof shape === 'function' ? CONSTRUCTORS.get(shape.name) : undefined;
  if (type) return [type];
  const advice = 'To check values, use toContainJson() or toEqualJson().';
  throw mustBe(what, "a type such as 'string' or String, an object or an array", shape, advice);
}
