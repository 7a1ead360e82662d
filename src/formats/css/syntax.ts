import parseValue, { type Node } from 'postcss-value-parser';
import { SubjectError } from '../../core/index.js';

export const GLOBAL_KEYWORD = /^(?:inherit|initial|unset|revert|revert-layer)$/i;

const DEEPEST_VALUE = 100;

export function nodesOf(value: string): Node[] {
  const { nodes } = parseValue(value);
  for (let level = nodes, depth = 0; level.length > 0; depth++) {
    if (depth > DEEPEST_VALUE) {
      throw new SubjectError(`A CSS value is nested deeper than ${DEEPEST_VALUE} levels.`);
    }
    level = level.flatMap((node) => (node.type === 'function' ? node.nodes : []));
  }
  return nodes;
}

/** The pieces between the outermost spaces. A comma or a slash is a piece of its own. */
export function partsOf(value: string): string[] {
  return meaningful(nodesOf(value)).map(written);
}

export function joinParts(parts: string[]): string {
  return parts.map((part, index) => (index === 0 || part === ',' ? part : ` ${part}`)).join('');
}

/** The runs of parts between the commas, or between the slashes. */
export function splitParts(parts: string[], separator: ',' | '/'): string[][] {
  const runs: string[][] = [[]];
  for (const part of parts) {
    if (part === separator) runs.push([]);
    else runs.at(-1)?.push(part);
  }
  return runs;
}

export function meaningful(nodes: Node[]): Node[] {
  return nodes.filter(({ type }) => type !== 'space' && type !== 'comment');
}

export function written(node: Node): string {
  return node.type === 'div' ? node.value : parseValue.stringify(node);
}

/** Rewrites the functions for which `replace` gives a text, and looks inside the others. */
export function replaceFunctions(
  value: string,
  replace: (name: string, inner: Node[], whole: Node) => string | undefined,
): string {
  if (!value.includes('(')) return value;
  return parseValue.stringify(nodesOf(value), (node) =>
    node.type === 'function' ? replace(node.value.toLowerCase(), node.nodes, node) : undefined,
  );
}
