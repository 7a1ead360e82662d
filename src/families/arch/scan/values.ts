import { basename, posix } from 'node:path';
import type { CallExpression, NewExpression, Node } from 'oxc-parser';
import { dottedName, isWrapper, nameOf } from './nodes.js';
import { calledName, type Binding, type Scope } from './scope.js';

// No path can hold either mark.
/** Stands for a computed part of a string. */
export const UNKNOWN = '\0';
/** Opens a path or URL that was built on the file's own place. The rest is a relative path. */
const HERE = '\x01';

const OWN_FOLDER = new Set(['__dirname', 'import.meta.dirname', 'import.meta.dir']);
const OWN_FILE = new Set(['__filename', 'import.meta.filename', 'import.meta.url']);
const SAME_PLACE = new Set(['fileURLToPath', 'pathToFileURL', 'normalize', 'String']);
const OTHER_ORIGIN = /^(?:[a-z][\w+.-]*:|\/\/|\0)/i;

const DEEPEST_EXPRESSION = 100;
const MOST_VALUES = 256;
const LONGEST_VALUE = 4096;

export function isOwnPath(value: string): boolean {
  return value.startsWith(HERE);
}

/** A value as an import would have it written. */
export function toSpecifier(value: string): string {
  if (!isOwnPath(value)) return value.replaceAll(HERE, UNKNOWN);
  const path = posix.normalize(value.slice(1).replaceAll(HERE, UNKNOWN));
  return /^\.\.?(?:\/|$)/.test(path) ? path : `./${path}`;
}

/** Works out the strings that expressions of one file may give, as far as its text tells. */
export class Values {
  private readonly known = new Map<Binding, string[]>();
  private depth = 0;

  constructor(private readonly file: string) {}

  /** A list gives the values of its items. */
  of(node: Node | null | undefined, scope: Scope): string[] {
    if (!node || this.depth > DEEPEST_EXPRESSION) return [UNKNOWN];
    this.depth++;
    const values = this.evaluate(node, scope);
    this.depth--;
    return [...new Set(values.map((value) => (value.length > LONGEST_VALUE ? UNKNOWN : value)))];
  }

  private evaluate(node: Node, scope: Scope): string[] {
    const inner = (child: Node | null): string[] => this.of(child, scope);
    const name = dottedName(node) ?? '';
    // However a module defines `__dirname`, it means the same.
    if (OWN_FOLDER.has(name)) return [`${HERE}.`];
    if (OWN_FILE.has(name)) return [`${HERE}./${basename(this.file)}`];
    if (name === 'path.sep') return ['/'];
    if (isWrapper(node)) return inner(node.expression);

    switch (node.type) {
      case 'Literal':
        return [typeof node.value === 'string' ? node.value : UNKNOWN];
      case 'Identifier':
        return this.ofBinding(scope.find(node.name));
      case 'TemplateLiteral': {
        const parts = node.quasis.flatMap(({ value }, index) => {
          const expression = node.expressions[index];
          return [[value.cooked ?? ''], expression ? inner(expression) : ['']];
        });
        return combine(parts, concatenate);
      }
      case 'BinaryExpression':
        if (node.operator !== '+') return [UNKNOWN];
        return combine([inner(node.left), inner(node.right)], concatenate);
      case 'ConditionalExpression':
        return [...inner(node.consequent), ...inner(node.alternate)];
      case 'LogicalExpression':
        return [...(node.operator === '&&' ? [] : inner(node.left)), ...inner(node.right)];
      case 'ArrayExpression':
        return node.elements.flatMap(inner);
      case 'MemberExpression':
        return /^(?:href|pathname)$/.test(nameOf(node) ?? '')
          ? ownPaths(inner(node.object))
          : [UNKNOWN];
      case 'CallExpression':
      case 'NewExpression':
        return this.ofCall(node, scope);
      default:
        return [UNKNOWN];
    }
  }

  private ofBinding(binding: Binding | undefined): string[] {
    if (!binding || binding.values.length === 0) return [UNKNOWN];
    let values = this.known.get(binding);
    if (!values) {
      // For a name that is defined by itself.
      this.known.set(binding, [UNKNOWN]);
      values = binding.values.flatMap(({ node, scope }) => this.of(node, scope));
      this.known.set(binding, values);
    }
    return values;
  }

  private ofCall(call: CallExpression | NewExpression, scope: Scope): string[] {
    const { callee } = call;
    const name = calledName(callee, scope) ?? '';
    const whole = dottedName(callee);
    const all = (): string[][] => call.arguments.map((argument) => this.of(argument, scope));
    const first = (): string[] => this.of(call.arguments[0], scope);

    if (whole === 'require.resolve' || whole === 'import.meta.resolve') {
      return first().map((value) => (value.startsWith('.') ? HERE + value : value));
    }
    if (SAME_PLACE.has(name)) return ownPaths(first());
    if (name === 'toString' && callee.type === 'MemberExpression') {
      return ownPaths(this.of(callee.object, scope));
    }
    if (name === 'dirname') return ownPaths(first().map((path) => join(path, '..')));
    if (name === 'URL') return combine([this.of(call.arguments[1], scope), first()], resolveUrl);
    if (name === 'join' && whole === 'path.join') return combine(all(), join);
    // Other things are called `join` and `resolve` too, and `path.resolve` starts from the
    // working folder, so these count only when they build on the file's own place.
    if (name === 'join' || name === 'resolve') return ownPaths(combine(all(), join));
    return [UNKNOWN];
  }
}

function ownPaths(values: string[]): string[] {
  return values.map((value) => (isOwnPath(value) ? value : UNKNOWN));
}

/** Every way to pick one value of each part. A part that would make too many counts as unknown. */
function combine(parts: string[][], add: (start: string, end: string) => string): string[] {
  const [first = [UNKNOWN], ...rest] = parts;
  return rest.reduce((starts, ends) => {
    const isFew = starts.length === 1 || starts.length * ends.length <= MOST_VALUES;
    const kept = isFew || ends.length === 1 ? ends : [UNKNOWN];
    return starts.flatMap((start) => kept.map((end) => add(start, end)));
  }, first);
}

function concatenate(start: string, end: string): string {
  return isOwnPath(end) && /^file:\/*$/.test(start) ? end : start + end;
}

function join(start: string, end: string): string {
  if (isOwnPath(end)) return end;
  if (start.startsWith(UNKNOWN)) return UNKNOWN;
  return isOwnPath(start) ? HERE + posix.join(start.slice(1), end) : posix.join(start, end);
}

function resolveUrl(base: string, address: string): string {
  if (isOwnPath(address)) return address;
  if (!isOwnPath(base) || OTHER_ORIGIN.test(address)) return UNKNOWN;
  if (address.startsWith('/')) return address;
  const folder = base.endsWith('/') ? base : join(base, '..');
  return join(folder, /(?:^|\/)\.\.?$/.test(address) ? `${address}/` : address);
}
