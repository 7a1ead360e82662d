import { selectorSpecificity } from '@csstools/selector-specificity';
import known from 'mdn-data/css/selectors.json' with { type: 'json' };
import createProcessor from 'postcss-selector-parser';
import { isUsageError, show, SubjectError, UsageError } from '../../core/index.js';
import { parseSelector, type Steps } from '../selector/index.js';

/** One selector of a rule's list. */
export interface RuleSelector {
  /** Without its pseudo-element. */
  steps: Steps;
  pseudoElement?: string;
  specificity: number[];
}

const LONGEST_NESTED = 20_000;
// A string, an escape or a comment may hold an ampersand that is no nesting selector.
const AMPERSAND = /"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'|\\[^]|(&)/g;

const processor = createProcessor();

export function isPseudoElement(name: string): boolean {
  return name.startsWith('-webkit-') || `::${name}` in known || `::${name}()` in known;
}

/** A nested selector with its parent written in: `.a { .b {} }` gives `.a .b`. */
export function unnest(selector: string, parent: string | undefined): string {
  let hasAmpersand = false;
  const replaced = selector.replace(AMPERSAND, (text, ampersand?: string) => {
    hasAmpersand ||= ampersand !== undefined;
    return ampersand ? (parent ?? ':where(:root)') : text;
  });
  const isRelative = !hasAmpersand || /^[>+~]/.test(selector);
  const result = parent !== undefined && isRelative ? `${parent} ${replaced}` : replaced;
  if (result.length > LONGEST_NESTED)
    throw new SubjectError('The CSS rules are nested too deeply.');
  return result;
}

/** Throws a usage error for a selector that makes a browser drop its rule. */
export function readSelector(selector: string): RuleSelector {
  const [steps = []] = parseSelector(selector);
  const names = steps.flatMap(({ tests }) =>
    tests.flatMap((test) => (test.type === 'PseudoElement' ? test.name : [])),
  );
  const unknown = names.find((name) => !isPseudoElement(name));
  if (unknown !== undefined) {
    const cause = `The selector ${show(selector)} is not valid.`;
    throw new UsageError(`${cause} There is no pseudo-element ::${unknown}.`);
  }

  const last = steps.pop() ?? { combinator: ' ', tests: [] };
  const tests = last.tests.filter(({ type }) => type !== 'PseudoElement');
  const { a, b, c } = selectorSpecificity(processor.astSync(selector));
  return {
    steps: [...steps, { ...last, tests }],
    pseudoElement: names.join('::') || undefined,
    specificity: [a, b, c],
  };
}

/** Why a browser would drop a rule with this selector, if it would. */
export function selectorFault(selector: string): string | undefined {
  try {
    readSelector(selector);
    return undefined;
  } catch (error) {
    if (isUsageError(error)) return error.message;
    throw error;
  }
}
