import { jsonpath, type JSONPathQuery } from 'json-p3';
import { isArray, isNumeric, isObject } from '../../../core/index.js';

type Expression = jsonpath.expressions.FilterExpression;
type Comparison = jsonpath.expressions.InfixExpression;
type Context = Parameters<Expression['evaluate']>[0];

/** The properties through which a part of a compiled query holds other parts. */
const BRANCHES = ['segments', 'selectors', 'expression', 'left', 'right', 'args', 'path'];

/**
 * json-p3 knows no bigint: it would find none larger than 0, and it rounds the literal in
 * `?@.id == 9007199254740993`. This mends every comparison in a query's filters.
 */
export function compareIntegersExactly(query: JSONPathQuery): void {
  for (const part of partsOf(query)) {
    if (part.logical !== false) continue;
    const comparison = part as object as Comparison;
    comparison.evaluate = (context) => compare(comparison, context);
  }
}

function* partsOf(part: unknown): Generator<Record<string, unknown>> {
  if (isArray(part)) {
    for (const item of part) yield* partsOf(item);
  } else if (isObject(part)) {
    yield part;
    for (const branch of BRANCHES) yield* partsOf(part[branch]);
  }
}

function compare({ left, operator, right }: Comparison, context: Context): boolean {
  const [a, b] = [operandOf(left, context), operandOf(right, context)];
  if (!isNumeric(a) || !isNumeric(b)) return jsonpath.expressions.compare(a, operator, b);
  // `<` and `>` are exact between a number and a bigint, so the library need only see the order.
  const order = Number(a > b) - Number(a < b);
  return jsonpath.expressions.compare(order, operator, 0);
}

function operandOf(expression: Expression, context: Context): unknown {
  const result = expression.evaluate(context);
  const source = expression.token.value;
  if (typeof result === 'number' && /^-?\d+$/.test(source)) return BigInt(source);

  // A query in a comparison is singular, so it gives a list of one node or none.
  if (!isObject(result) || Object.getPrototypeOf(result) !== jsonpath.JSONPathNodeList.prototype) {
    return result;
  }
  const [node] = (result as object as jsonpath.JSONPathNodeList).nodes;
  return node ? node.value : result;
}
