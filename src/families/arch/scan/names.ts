import { isMarkedType, nameOf } from './nodes.js';
import type { Placed } from './scope.js';
import type { FreeName } from './types.js';

export const NAME_NODES = ['Identifier', 'JSXOpeningElement'];

/** Nuxt's modules of everything that it imports for a file. Only the names that are taken count. */
export const ALL_AUTO_IMPORTS = /^#(?:imports|components)$/;

/** Where an identifier names a part of something, and no variable. */
const NO_VARIABLE = new Set(['property', 'key', 'label', 'imported', 'exported', 'qualifier']);

export function freeNames({ node, scope, parent, key = '' }: Placed): FreeName[] {
  const offset = node.start;
  const unlessBound = (name: string, isType = false): FreeName[] =>
    scope.find(name) ? [] : [{ name, isType, offset }];

  switch (node.type) {
    case 'ImportDeclaration':
    case 'ExportNamedDeclaration':
      if (!ALL_AUTO_IMPORTS.test(node.source?.value ?? '')) return [];
      return node.specifiers.map((one) => ({
        name: nameOf('imported' in one ? one.imported : one.local) ?? '',
        isType: isMarkedType(node) || isMarkedType(one),
        offset,
      }));
    case 'CallExpression': {
      const [name] = nameOf(node.callee) === 'resolveComponent' ? node.arguments : [];
      if (name?.type !== 'Literal') return [];
      return [{ name: componentName(String(name.value)), isType: false, offset }];
    }
    case 'JSXOpeningElement':
      return node.name.type === 'JSXIdentifier' && /^[A-Z]/.test(node.name.name)
        ? unlessBound(node.name.name)
        : [];
    case 'Identifier': {
      const isComputed = parent && 'computed' in parent && parent.computed;
      if (NO_VARIABLE.has(key) && !isComputed) return [];
      if (parent?.type === 'TSQualifiedName') {
        return key === 'left' ? unlessBound(node.name, true) : [];
      }
      if (parent?.type === 'TSEnumMember' && key === 'id') return [];
      if (parent?.type === 'ExportSpecifier' && !scope.find(node.name)) return [];
      const isType = /^TS(?:TypeRef|TypeQuery|InterfaceHer|ClassImpl)/.test(parent?.type ?? '');
      return unlessBound(node.name, isType);
    }
    default:
      return [];
  }
}

/** `MyCard` for the tag `my-card`. */
export function componentName(tag: string): string {
  return tag.replace(/(?:^|-)(\w)/g, (_, letter: string) => letter.toUpperCase());
}
