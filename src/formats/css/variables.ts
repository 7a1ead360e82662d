import parseValue from 'postcss-value-parser';
import { SubjectError } from '../../core/index.js';
import { joinParts, nodesOf, partsOf } from './syntax.js';

const USES_VARIABLE = /\bvar\(/i;
const LONGEST_VALUE = 1_000_000;
const LONGEST_CHAIN = 100;

/** The custom properties of one element. */
export class Variables {
  private readonly resolved = new Map<string, string | undefined>();
  private readonly resolving: string[] = [];
  private readonly cyclic = new Set<string>();

  /** `define` gives a property's value, and calls `fillIn` for one that is declared here. */
  constructor(private readonly define: (name: string, own: Variables) => string | undefined) {}

  get(name: string): string | undefined {
    if (this.resolved.has(name)) return this.resolved.get(name);
    const { resolving, cyclic } = this;
    if (resolving.includes(name)) {
      for (const member of resolving.slice(resolving.indexOf(name))) cyclic.add(member);
      return undefined;
    }
    if (resolving.push(name) > LONGEST_CHAIN) throw tooInvolved();
    const value = this.define(name, this);
    resolving.pop();

    // A fallback does not save a property that is part of a cycle.
    this.resolved.set(name, cyclic.has(name) ? undefined : value);
    return this.resolved.get(name);
  }

  /** Whether the value names a variable that nothing defines, with or without a fallback. */
  lacksAnyOf(value: string): boolean {
    const uses = Array.from(value.matchAll(/\bvar\(\s*([^\s,)]+)/gi));
    return uses.some(([, name = '']) => this.get(name) === undefined);
  }

  /** `undefined` if a variable has neither a value nor a fallback. */
  fillIn(value: string): string | undefined {
    if (!USES_VARIABLE.test(value)) return value;
    let isComplete = true;

    const filled = parseValue.stringify(nodesOf(value), (node) => {
      if (node.type !== 'function' || node.value.toLowerCase() !== 'var') return undefined;
      const comma = node.nodes.findIndex(({ type }) => type === 'div');
      const fallback = (): string | undefined =>
        comma === -1 ? undefined : this.fillIn(parseValue.stringify(node.nodes.slice(comma + 1)));
      const text = this.get(node.nodes[0]?.value ?? '') ?? fallback();
      isComplete &&= text !== undefined;
      // The spaces keep `var(--n)px` from becoming a length.
      return ` ${text} `;
    });
    if (filled.length > LONGEST_VALUE) throw tooInvolved();
    return isComplete ? joinParts(partsOf(filled)) : undefined;
  }
}

function tooInvolved(): SubjectError {
  return new SubjectError(
    'The custom properties refer to each other too many times to be resolved.',
  );
}
