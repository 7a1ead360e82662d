import { posix } from 'node:path';
import type { CallExpression, NewExpression, Node } from 'oxc-parser';
import { withoutLoaders } from '../specifier.js';
import { dottedName, isWrapper, nameOf } from './nodes.js';
import { calledName, type Binding, type Scope } from './scope.js';
import type { Context, Request } from './types.js';
import { isOwnPath, toSpecifier, UNKNOWN, type Values } from './values.js';

type Call = CallExpression | NewExpression;

const REQUIRE = /^(?:(?:module\.)?require|__non_webpack_require__|process\.getBuiltinModule)$/;
const GLOB = /^(?:import\.meta\.glob(?:Eager)?|Astro\.glob)$/;
const STARTS_A_FILE = /^(?:Worker|SharedWorker|fork)$/;
/** A folder, or anything at all in one above the file: an address of data more than of code. */
const NO_FILE_NAME = /\/$|^[./]+\0+$/;
/** What an AMD loader supplies itself. */
const AMD_NAME = /^(?:require|exports|module)$/;

export function requestsOfValues(values: string[], how: Partial<Request>): Request[] {
  const specifiers = values.map((value) => withoutLoaders(toSpecifier(value)));
  return [...new Set(specifiers)]
    .filter((specifier) => specifier !== '' && !specifier.startsWith(UNKNOWN))
    .map((specifier) => ({
      specifier: specifier.replace(/\0+/g, '*'),
      loader: 'import',
      types: false,
      many: specifier.includes(UNKNOWN) ? { kind: 'template' } : undefined,
      offset: 0,
      ...how,
    }));
}

/** The calls that load a module, in Node or by way of a bundler. */
export function requestsOfCall(call: Call, scope: Scope, values: Values): Request[] {
  const { callee, arguments: args, start: offset } = call;
  if (args.length === 0) return [];
  const whole = dottedName(callee) ?? '';
  const name = calledName(callee, scope) ?? '';
  const valuesOf = (node?: Node): string[] => values.of(node, scope);

  if (isRequire(callee, scope, new Set())) {
    return requestsOfValues(valuesOf(args[0]), { offset, loader: 'require' });
  }
  if (whole === 'define' && !scope.find('define')) {
    const list = args.slice(0, 2).find(({ type }) => type === 'ArrayExpression');
    const names = valuesOf(list).filter((value) => !AMD_NAME.test(value));
    return requestsOfValues(names, { offset, loader: 'require' });
  }
  if (name === 'URL') return urlRequests(call, valuesOf);
  if (STARTS_A_FILE.test(name)) {
    // A plain string starts from the working folder or the page, or is the name of a queue.
    const paths = args.filter((arg) => !isUrl(arg)).flatMap(valuesOf);
    return requestsOfValues(paths.filter(isOwnPath), { offset, isOptional: true });
  }
  if (GLOB.test(whole)) return globRequests(call, valuesOf);
  if (whole === 'require.context') return contextRequests(call, args.slice(1), valuesOf);
  if (whole === 'import.meta.webpackContext') {
    const settings = ['recursive', 'regExp', 'mode'].map((key) => optionOf(args[1], key));
    return contextRequests(call, settings, valuesOf);
  }
  return [];
}

/** `require`, what `createRequire` returns, or any name that was given to either. */
function isRequire(node: Node, scope: Scope, seen: Set<Binding>): boolean {
  if (REQUIRE.test(dottedName(node) ?? '')) return true;
  const is = (inner: Node): boolean => isRequire(inner, scope, seen);
  if (isWrapper(node)) return is(node.expression);
  if (node.type === 'CallExpression') return calledName(node.callee, scope) === 'createRequire';
  if (node.type === 'ConditionalExpression') return is(node.consequent) || is(node.alternate);
  if (node.type === 'LogicalExpression') return is(node.right) || is(node.left);

  const binding = node.type === 'Identifier' ? scope.find(node.name) : undefined;
  if (!binding || seen.has(binding)) return false;
  seen.add(binding);
  return binding.values.some((value) => isRequire(value.node, value.scope, seen));
}

function isUrl(node: Node): boolean {
  return node.type === 'NewExpression' && nameOf(node.callee) === 'URL';
}

type ValuesOf = (node?: Node) => string[];

function urlRequests(call: Call, valuesOf: ValuesOf): Request[] {
  const [address, base] = call.arguments;
  if (!base || !valuesOf(base).some(isOwnPath)) return [];
  // Bundlers also take an alias or a package here.
  const names = valuesOf(address).filter((value) => /^(?:[@~#$]|\w[\w.-]*\/)/.test(value));
  const paths = valuesOf(call).filter((value) => !NO_FILE_NAME.test(toSpecifier(value)));
  return requestsOfValues([...paths, ...names], { offset: call.start, isOptional: true });
}

function globRequests(call: Call, valuesOf: ValuesOf): Request[] {
  const [patterns, options] = call.arguments;
  const [base = UNKNOWN] = valuesOf(optionOf(options, 'base'));
  const fromBase = (pattern: string): string =>
    base !== UNKNOWN && pattern.startsWith('.')
      ? posix.join(base, pattern).replace(/^(?![./])/, './')
      : pattern;

  const all = valuesOf(patterns).map((pattern) => pattern.replaceAll(UNKNOWN, '*'));
  const without = all.filter((one) => one.startsWith('!')).map((one) => fromBase(one.slice(1)));
  const isEager =
    dottedName(call.callee) !== 'import.meta.glob' ||
    literalOf(optionOf(options, 'eager')) === true;
  return all
    .filter((pattern) => !pattern.startsWith('!') && pattern !== '*')
    .map((pattern) => ({
      specifier: fromBase(pattern),
      loader: 'import',
      types: false,
      isDynamic: !isEager,
      many: { kind: 'glob', without },
      offset: call.start,
    }));
}

function contextRequests(
  call: Call,
  settings: (Node | undefined)[],
  valuesOf: ValuesOf,
): Request[] {
  const [isDeep, filter, mode] = settings;
  const many: Context = {
    kind: 'context',
    isDeep: literalOf(isDeep) !== false,
    filter: filter && 'regex' in filter ? filter.regex : undefined,
  };
  const isDynamic = valuesOf(mode).some((value) => value.startsWith('lazy'));
  const how = { offset: call.start, loader: 'require', isDynamic, many } as const;
  return requestsOfValues(valuesOf(call.arguments[0]), how);
}

function optionOf(options: Node | undefined, key: string): Node | undefined {
  if (options?.type !== 'ObjectExpression') return undefined;
  return options.properties
    .filter((property) => property.type === 'Property')
    .find((property) => (nameOf(property.key) ?? literalOf(property.key)) === key)?.value;
}

function literalOf(node: Node | undefined): unknown {
  return node?.type === 'Literal' ? node.value : undefined;
}
