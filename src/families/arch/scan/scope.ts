import type { Node, Program } from 'oxc-parser';
import { isArray, isObject } from '../../../core/index.js';
import { nameOf } from './nodes.js';

/** A node, with what it takes to read its names. */
export interface Placed {
  node: Node;
  scope: Scope;
  parent?: Node;
  /** The property of the parent that holds it. */
  key?: string;
}

export interface Binding {
  /** What is assigned to the name. Empty when the text does not tell, as for a parameter. */
  values: Placed[];
  /** For an import: the name that its module gives it. */
  imported?: string;
}

export class Scope {
  readonly bindings = new Map<string, Binding>();

  constructor(
    private readonly parent?: Scope,
    private readonly isFunction = true,
  ) {}

  find(name: string): Binding | undefined {
    return this.bindings.get(name) ?? this.parent?.find(name);
  }

  /** Where a `var` belongs. */
  get hoisted(): Scope {
    return this.isFunction || !this.parent ? this : this.parent.hoisted;
  }

  declare(name: string): Binding {
    const binding = this.bindings.get(name) ?? { values: [] };
    this.bindings.set(name, binding);
    return binding;
  }
}

const BLOCK = /^(?:BlockStatement|For\w*Statement|SwitchStatement|CatchClause|TSModuleBlock)$/;
const NAMED_DECLARATION = /^(?:Function|Class|TS\w+)Declaration$|^TSDeclareFunction$/;

/**
 * The nodes of these types, and the top scope. A name may be used above its declaration, so
 * nothing can be looked up until the whole tree has been walked.
 */
export function collect(
  program: Program,
  types: ReadonlySet<string>,
): { found: Placed[]; top: Scope } {
  const top = new Scope();
  const found: Placed[] = [];
  const assignments: Placed[] = [];
  const pending: Placed[] = [{ node: program, scope: top }];

  for (let placed = pending.pop(); placed; placed = pending.pop()) {
    const { node } = placed;
    if (types.has(node.type)) found.push(placed);
    if (node.type === 'AssignmentExpression') assignments.push(placed);
    const scope = enter(placed);

    for (const key in node) {
      const value: unknown = node[key as keyof Node];
      if (!isObject(value)) continue;
      for (const child of isArray(value) ? value : [value]) {
        if (isNode(child)) pending.push({ node: child, scope, parent: node, key });
      }
    }
  }
  noteAssignments(assignments);
  return { found, top };
}

function isNode(value: unknown): value is Node {
  return isObject(value) && typeof value.type === 'string';
}

/** Declares what a node declares, and gives the scope of its children. */
function enter({ node, scope, parent }: Placed): Scope {
  if (node.type === 'VariableDeclaration') {
    const home = node.kind === 'var' ? scope.hoisted : scope;
    const list = parent?.type === 'ForOfStatement' && parent.left === node ? parent.right : null;
    for (const { id, init } of node.declarations) {
      declareAll(id, home);
      const value = init ?? (list?.type === 'ArrayExpression' ? list : null);
      if (id.type === 'Identifier' && value) {
        home.declare(id.name).values.push({ node: value, scope });
      }
    }
  } else if (node.type === 'ImportDeclaration') {
    for (const specifier of node.specifiers) {
      const binding = scope.declare(specifier.local.name);
      if (specifier.type === 'ImportSpecifier') binding.imported = nameOf(specifier.imported);
    }
  } else if (node.type === 'TSTypeParameter') {
    declareAll(node.name, scope);
  } else if ('id' in node && node.id && NAMED_DECLARATION.test(node.type)) {
    declareAll(node.id, scope);
  }

  const hasParameters = 'params' in node && !node.type.startsWith('TSTypeParameter');
  if (!hasParameters && !BLOCK.test(node.type)) return scope;
  const inner = new Scope(scope, hasParameters);
  if (hasParameters) for (const parameter of node.params) declareAll(parameter, inner);
  if (node.type === 'FunctionExpression') declareAll(node.id, inner);
  if (node.type === 'CatchClause') declareAll(node.param, inner);
  return inner;
}

function declareAll(pattern: Node | null, scope: Scope): void {
  switch (pattern?.type) {
    case 'Identifier':
      scope.declare(pattern.name);
      return;
    case 'ArrayPattern':
      return pattern.elements.forEach((element) => declareAll(element, scope));
    case 'ObjectPattern':
      return pattern.properties.forEach((property) => declareAll(property, scope));
    case 'Property':
      declareAll(pattern.value, scope);
      // `const { createRequire: make } = require('module')` renames as an import does.
      if (pattern.value.type === 'Identifier') {
        scope.declare(pattern.value.name).imported = nameOf(pattern.key);
      }
      return;
    case 'AssignmentPattern':
      return declareAll(pattern.left, scope);
    case 'RestElement':
      return declareAll(pattern.argument, scope);
    case 'TSParameterProperty':
      return declareAll(pattern.parameter, scope);
  }
}

function noteAssignments(assignments: Placed[]): void {
  const extended: Binding[] = [];
  for (const { node, scope } of assignments) {
    if (node.type !== 'AssignmentExpression' || node.left.type !== 'Identifier') continue;
    const binding = scope.find(node.left.name);
    if (binding && node.operator === '+=') extended.push(binding);
    else binding?.values.push({ node: node.right, scope });
  }
  // What is assigned to a name that grows is only a part of its value.
  for (const binding of extended) binding.values = [];
}

/** The name of a called function, as the module that it comes from has it. */
export function calledName(callee: Node, scope: Scope): string | undefined {
  const binding = callee.type === 'Identifier' ? scope.find(callee.name) : undefined;
  return binding?.imported ?? nameOf(callee);
}
