import type { Node, Program } from 'oxc-parser';
import { isObject } from '../../../core/index.js';
import type { Request } from './types.js';

/** Stands for a computed part of a specifier. No path can hold it. */
const UNKNOWN = '\0';
const DEEPEST_EXPRESSION = 100;

export function requestsInTree(program: Program): Request[] {
  const requests: Request[] = [];
  const pending: object[] = [program];
  for (let value = pending.pop(); value; value = pending.pop()) {
    for (const request of requestsOf(value as Node)) requests.push(request);
    for (const child of Object.values(value)) if (isObject(child)) pending.push(child);
  }
  return requests;
}

function requestsOf(node: Node): Request[] {
  const request = (source: Node, loader: Request['loader'], types: Request['types']): Request[] =>
    valuesOf(source).map((value) => ({
      specifier: value.replace(/\0+/g, '*'),
      loader,
      types,
      isComputed: value.includes(UNKNOWN),
      offset: node.start,
    }));

  switch (node.type) {
    case 'ImportDeclaration':
    case 'ExportAllDeclaration':
    case 'ExportNamedDeclaration':
      return node.source ? request(node.source, 'import', typesOf(node)) : [];
    case 'ImportExpression':
      return request(node.source, 'import', false);
    case 'TSImportType':
      return request(node.source, 'import', 'only');
    case 'TSImportEqualsDeclaration':
      return node.moduleReference.type === 'TSExternalModuleReference'
        ? request(node.moduleReference.expression, 'require', typesOf(node))
        : [];
    case 'CallExpression':
      return isRequire(node.callee) && node.arguments[0]
        ? request(node.arguments[0], 'require', false)
        : [];
    default:
      return [];
  }
}

/** `require`, `module.require` or `createRequire(…)`. */
function isRequire(callee: Node): boolean {
  const isNamed = (node: Node, name: string): boolean =>
    node.type === 'Identifier' && node.name === name;
  if (callee.type === 'CallExpression') return isNamed(callee.callee, 'createRequire');
  return callee.type === 'MemberExpression'
    ? isNamed(callee.object, 'module') && isNamed(callee.property, 'require')
    : isNamed(callee, 'require');
}

function typesOf(statement: Node): Request['types'] {
  if (isMarkedType(statement)) return 'only';
  const names: Node[] = 'specifiers' in statement ? statement.specifiers : [];
  return names.length > 0 && names.every(isMarkedType) && 'inline';
}

function isMarkedType(node: Node): boolean {
  const { importKind, exportKind } = node as { importKind?: string; exportKind?: string };
  return (importKind ?? exportKind) === 'type';
}

/** The strings that an expression may give, as far as its text tells. */
function valuesOf(node: Node, depth = 0): string[] {
  const inner = (child: Node): string[] => valuesOf(child, depth + 1);
  if (depth > DEEPEST_EXPRESSION) return [UNKNOWN];

  switch (node.type) {
    case 'Literal':
      return [typeof node.value === 'string' ? node.value : UNKNOWN];
    case 'TemplateLiteral':
      return [node.quasis.map(({ value }) => value.cooked).join(UNKNOWN)];
    case 'ConditionalExpression':
      return [...inner(node.consequent), ...inner(node.alternate)];
    case 'LogicalExpression':
      return [...inner(node.left), ...inner(node.right)];
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
      return inner(node.expression);
    case 'BinaryExpression': {
      const ends = inner(node.right);
      return inner(node.left).map((start) => start + (ends.length === 1 ? ends[0] : UNKNOWN));
    }
    default:
      return [UNKNOWN];
  }
}
