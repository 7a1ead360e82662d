import { JSONPathEnvironment, JSONPathQuery, type JSONValue } from 'json-p3';
import { messageOf, show, UsageError } from '../../../core/index.js';
import { compareIntegersExactly } from './exact-comparisons.js';
import { mendFunctions } from './functions.js';

type Keys = (string | number)[];

export interface JsonPathQuery {
  /** It can select one value at most, in the sense of RFC 9535. */
  isSingular: boolean;
  /** The names and indexes before its first wildcard, slice, filter or descent. */
  leadingKeys: Keys;
  /** The keys that lead to each selected value. */
  locate(root: unknown): Keys[];
}

// The depth of a document is checked when it is read.
const environment = new JSONPathEnvironment({ maxRecursionDepth: Infinity });
mendFunctions(environment);

export function compileJsonPath(path: string): JsonPathQuery {
  const query = compile(path);
  compareIntegersExactly(query);
  return {
    isSingular: query.singularQuery(),
    leadingKeys: leadingKeysOf(query),
    // The eager form spreads matches into arguments, which overflows the stack on a long array.
    locate: (root) => Array.from(query.lazyQuery(root as JSONValue), (node) => node.location),
  };
}

function compile(path: string): JSONPathQuery {
  try {
    return environment.compile(path);
  } catch (error) {
    const advice = /^\$\w/.test(path)
      ? `\nFor a key that starts with $, use an array of keys: ${show(path.split('.'))}.`
      : '';
    throw new UsageError(`${show(path)} is not valid JSONPath: ${messageOf(error)}.${advice}`);
  }
}

function leadingKeysOf({ segments }: JSONPathQuery): Keys {
  const keys: Keys = [];
  for (const segment of segments) {
    if (!new JSONPathQuery(environment, [segment]).singularQuery()) break;
    const selector = segment.selectors[0] as object as { name: string } | { index: number };
    keys.push('name' in selector ? selector.name : selector.index);
  }
  return keys;
}
