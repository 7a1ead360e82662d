import { holds } from './conditions.js';
import type { Device } from './device.js';
import { groupOf } from './flow.js';
import { groupsOf, withStandardTwin } from './properties.js';
import { isScoped, type Declaration, type Rule, type Styles } from './rules.js';
import { readRuleSelectors, type RuleSelector } from './selectors.js';

export interface Entry {
  declaration: Declaration;
  /** None for a `style` attribute. */
  rule?: Rule;
}

export interface Candidate extends Required<Entry> {
  selector: RuleSelector;
  /** Compared number by number; the higher wins. */
  rank: number[];
}

const knownSelectors = new WeakMap<string[], RuleSelector[]>();
const indexes = new WeakMap<Styles, Map<string, Required<Entry>[]>>();

/** Puts the declarations of the sheets in order, which is the same for every element. */
export class Ranking {
  private readonly candidates = new Map<string, Candidate[]>();
  private readonly layers = new Map<string, number>();

  constructor(
    readonly styles: Styles,
    readonly device: Device,
  ) {
    // Layers rank in the order in which they are first named, where that naming applies.
    for (const { name, conditions } of styles.layers) {
      if (this.layers.has(name) || !this.mayApply({ conditions })) continue;
      this.layers.set(name, this.layers.size);
    }
  }

  mayApply({ conditions }: Pick<Rule, 'conditions'>): boolean {
    return conditions.every((condition) => holds(condition, this.device) !== false);
  }

  /** Those that may set the longhand, the strongest first. */
  candidatesFor(longhand: string): Candidate[] {
    const group = groupOf(longhand);
    const known = this.candidates.get(group);
    if (known) return known;

    const index = indexOf(this.styles);
    const entries = [...(index.get(group) ?? []), ...(index.get('all') ?? [])];
    const all = entries.flatMap(({ declaration, rule }) => {
      const { isImportant, order = 0 } = declaration;
      // What is in no layer comes last, and importance turns the order of layers round.
      const layer = [...rule.layer.map((name) => this.layers.get(name) ?? -1), Infinity].map(
        (at) => (isImportant ? -at : at),
      );
      return selectorsOf(rule).map((selector) => {
        // A rule in `@scope` ranks as high as it may, as the answer is refused if it matters.
        const last = [...selector.specificity, Number(isScoped(rule)), order];
        return { declaration, rule, selector, rank: [Number(isImportant), ...layer, ...last] };
      });
    });
    all.sort((a, b) => compareRanks(b.rank, a.rank));
    this.candidates.set(group, all);
    return all;
  }
}

/** The declarations by the groups of the longhands that they set. */
function indexOf(styles: Styles): Map<string, Required<Entry>[]> {
  const index = indexes.get(styles) ?? new Map<string, Required<Entry>[]>();
  if (indexes.has(styles)) return index;

  for (const rule of styles.rules) {
    for (const declaration of rule.declarations.flatMap(withStandardTwin)) {
      for (const group of groupsOf(declaration.property)) {
        if (!index.has(group)) index.set(group, []);
        index.get(group)?.push({ declaration, rule });
      }
    }
  }
  indexes.set(styles, index);
  return index;
}

/** None for a rule that a browser drops. */
function selectorsOf({ selectors, parent }: Rule): RuleSelector[] {
  if (!knownSelectors.has(selectors)) {
    const isDropped = parent !== undefined && selectorsOf(parent).length === 0;
    knownSelectors.set(selectors, isDropped ? [] : readRuleSelectors(selectors));
  }
  return knownSelectors.get(selectors) ?? [];
}

function compareRanks(a: number[], b: number[]): number {
  const index = a.findIndex((value, at) => value !== b[at]);
  return index === -1 ? 0 : Math.sign((a[index] ?? 0) - (b[index] ?? 0));
}
