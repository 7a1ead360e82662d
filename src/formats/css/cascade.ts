import { isUsageError, UsageError } from '../../core/index.js';
import { attributeOf, parseInlineStyle, type Element } from '../html-tree/index.js';
import { keepMatching, type Context } from '../selector/index.js';
import { holds } from './conditions.js';
import { sets } from './properties.js';
import type { Declaration, Rule, Styles } from './rules.js';
import { readSelector, type RuleSelector } from './selectors.js';
import { isValidValue } from './values.js';

/** An element, or one of its pseudo-elements. */
export interface Box {
  element: Element;
  pseudoElement?: string;
}

export interface Candidate {
  declaration: Declaration;
  rule: Rule;
  selector: RuleSelector;
  /** Compared number by number; the higher wins. */
  rank: number[];
}

// A browser keeps a rule although a part of such a list is invalid; our parser takes all or nothing.
const FORGIVING = /:(?:is|where)\(|\sof\s/i;

const knownSelectors = new WeakMap<string[], RuleSelector[]>();

/** Says which declaration wins, for the elements in `among`. */
export class Cascade {
  private readonly candidates = new Map<string, Candidate[]>();
  private readonly matches = new Map<RuleSelector, Set<Element>>();

  constructor(
    readonly styles: Styles,
    private readonly among: Element[],
    private readonly context: Context,
    private readonly media: readonly string[],
  ) {}

  winner(box: Box, longhand: string): Declaration | undefined {
    const inline = box.pseudoElement ? undefined : strongest(inlineStyleOf(box.element), longhand);
    if (inline?.isImportant) return inline;

    for (const candidate of this.candidatesFor(longhand)) {
      const { declaration, rule } = candidate;
      if (inline && !declaration.isImportant) break;
      if (this.selects(candidate, box) && this.applies(rule)) return declaration;
    }
    return inline;
  }

  /** The declarations that select the box, but stand under a condition that does not hold. */
  leftOut(box: Box, longhand: string): Candidate[] {
    return this.candidatesFor(longhand).filter((candidate) => {
      try {
        return !this.applies(candidate.rule) && this.selects(candidate, box);
      } catch (error) {
        // It has lost to the winner, so it must not hide the failure at hand.
        if (isUsageError(error)) return false;
        throw error;
      }
    });
  }

  /** Layers rank in the order in which they are first named, where that naming applies. */
  private rankOfLayer(name: string): number {
    return this.styles.layers.findIndex((one) => one.name === name && this.applies(one));
  }

  private applies({ conditions }: Pick<Rule, 'conditions'>): boolean {
    return conditions.every((condition) => holds(condition, this.media));
  }

  private selects({ selector }: Candidate, { element, pseudoElement }: Box): boolean {
    if (selector.pseudoElement !== pseudoElement) return false;
    if (!this.matches.has(selector)) {
      this.matches.set(selector, new Set(keepMatching(this.among, [selector.steps], this.context)));
    }
    return this.matches.get(selector)?.has(element) === true;
  }

  /** The strongest first. */
  private candidatesFor(longhand: string): Candidate[] {
    const known = this.candidates.get(longhand);
    if (known) return known;

    const all = this.styles.rules.flatMap((rule, order) => {
      const declaration = strongest(rule.declarations, longhand);
      if (!declaration) return [];
      if (rule.conditions.some(({ name }) => name === 'scope')) {
        throw new UsageError(`@scope is not supported, and a rule in it sets ${longhand}.`);
      }
      // What is in no layer comes last, and importance turns the order of layers round.
      const layer = [...rule.layer.map((name) => this.rankOfLayer(name)), Infinity].map((at) =>
        declaration.isImportant ? -at : at,
      );
      return selectorsOf(rule).map((selector) => {
        const rank = [Number(declaration.isImportant), ...layer, ...selector.specificity, order];
        return { declaration, rule, selector, rank };
      });
    });
    all.sort((a, b) => compareRanks(b.rank, a.rank));
    this.candidates.set(longhand, all);
    return all;
  }
}

/** The one that counts among declarations that differ only in order and importance. */
export function strongest(declarations: Declaration[], longhand: string): Declaration | undefined {
  const valid = declarations.filter(
    ({ property, value }) => sets(property, longhand) && isValidValue(property, value),
  );
  return valid.findLast(({ isImportant }) => isImportant) ?? valid.at(-1);
}

function inlineStyleOf(element: Element): Declaration[] {
  const declarations = parseInlineStyle(attributeOf(element, 'style') ?? '');
  return declarations.map((one) => ({ ...one, origin: () => 'a style attribute' }));
}

/** None for a rule that a browser drops. */
function selectorsOf({ selectors, spellings, parent }: Rule): RuleSelector[] {
  if (!knownSelectors.has(selectors)) {
    try {
      const isDropped = parent !== undefined && selectorsOf(parent).length === 0;
      knownSelectors.set(selectors, isDropped ? [] : selectors.map(readSelector));
    } catch (error) {
      if (!isUsageError(error)) throw error;
      if (FORGIVING.test(spellings.join())) {
        throw new UsageError(`A rule that may apply cannot be read. ${error.message}`);
      }
      knownSelectors.set(selectors, []);
    }
  }
  return knownSelectors.get(selectors) ?? [];
}

function compareRanks(a: number[], b: number[]): number {
  const index = a.findIndex((value, at) => value !== b[at]);
  return index === -1 ? 0 : Math.sign((a[index] ?? 0) - (b[index] ?? 0));
}
