import type { Node } from 'oxc-parser';

/** The name of an identifier, or the last one of `a.b.c`. */
export function nameOf(node: Node): string | undefined {
  if (node.type === 'Identifier') return node.name;
  return node.type === 'MemberExpression' && !node.computed ? nameOf(node.property) : undefined;
}

/** `a.b.c` or `import.meta.url` as text, and nothing for any other expression. */
export function dottedName(node: Node): string | undefined {
  if (node.type === 'MetaProperty') return `${node.meta.name}.${node.property.name}`;
  if (node.type === 'Identifier') return node.name;
  if (isWrapper(node)) return dottedName(node.expression);
  if (node.type !== 'MemberExpression' || node.computed) return undefined;
  // A long chain of calls and members is none of the names that we look for.
  const isShort = node.end - node.start < 100;
  const object = isShort ? dottedName(node.object) : undefined;
  return object && `${object}.${nameOf(node)}`;
}

const WRAPPER = /^(?:TS(?:As|Satisfies|NonNull)Expression|TSTypeAssertion|ChainExpression)$/;

/** Whether a node has the value of the expression in it. */
export function isWrapper(node: Node): node is Node & { expression: Node } {
  return WRAPPER.test(node.type);
}

export function isMarkedType(node: Node): boolean {
  const { importKind, exportKind } = node as { importKind?: string; exportKind?: string };
  return (importKind ?? exportKind) === 'type';
}
