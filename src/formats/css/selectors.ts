import { selectorSpecificity } from '@csstools/selector-specificity';
import known from 'mdn-data/css/selectors.json' with { type: 'json' };
import createProcessor, { type Pseudo, type Selector } from 'postcss-selector-parser';
import { isUsageError, show, SubjectError, UsageError } from '../../core/index.js';
import { parseSelector, type Steps } from '../selector/index.js';
import { remember } from './remember.js';

/** One selector of a rule's list. */
export interface RuleSelector {
  text: string;
  /** Without its pseudo-element. What these select, it may select. */
  steps: Steps;
  /** Set when a part of it cannot be told. It does select what `sure` selects. */
  open?: { reason: string; sure: Steps };
  pseudoElement?: string;
  specificity: number[];
}

const LONGEST_NESTED = 20_000;
// A string, an escape or a comment may hold an ampersand that is no nesting selector.
const AMPERSAND = /"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'|\\[^]|(&)/g;

/** No element of a page that was just loaded has these. `:host` is for the sheets of shadow trees. */
const NEVER =
  /^:(?:host(?:-context)?|has-slotted|active-view-transition(?:-type)?|target-(?:current|before|after)|interest-(?:source|target)|current|past|future|xr-overlay|-webkit-(?:drag|full-screen(?:-ancestor)?|full-page-media))$/;
/** These depend on scripts, media or the browser's validation of forms. */
const OPEN =
  /^:(?:(?:in)?valid|in-range|out-of-range|defined|state|buffering|muted|paused|playing|seeking|stalled|volume-locked|-webkit-.*)$/;
/** These follow `::-webkit-scrollbar` and its parts. */
const OF_SCROLLBARS =
  /^:(?:horizontal|vertical|(?:de|in)crement|start|end|(?:double|single|no)-button|corner-present|window-inactive)$/;
const OLD_NAMES = new Map([
  [':-webkit-any-link', ':any-link'],
  [':-webkit-autofill', ':autofill'],
]);
const [EVERYTHING, NOTHING, ANY_OPEN] = [':is(*)', ':not(*)', ':defined'];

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
  if (result.length > LONGEST_NESTED) {
    throw new SubjectError('The CSS rules are nested too deeply.');
  }
  return result;
}

/** Throws a usage error for a selector that makes a browser drop its rule. */
const readSelector = remember(20_000, (text): RuleSelector => {
  const widest = settle(text, true);
  const [steps = []] = parseSelector(widest.text);
  const names = steps.flatMap(({ tests }) =>
    tests.flatMap((test) => (test.type === 'PseudoElement' ? test.name : [])),
  );
  const unknown = names.find((name) => !isPseudoElement(name));
  if (unknown !== undefined) {
    const cause = `The selector ${show(text)} is not valid.`;
    throw new UsageError(`${cause} There is no pseudo-element ::${unknown}.`);
  }

  const { a, b, c } = selectorSpecificity(processor.astSync(text));
  const open = (): RuleSelector['open'] => ({
    reason: `${widest.open} is not supported: only a running browser can tell.`,
    sure: withoutPseudoElement(parseSelector(settle(text, false).text)[0] ?? []),
  });
  return {
    text,
    steps: withoutPseudoElement(steps),
    open: widest.open === undefined ? undefined : open(),
    pseudoElement: names.join('::') || undefined,
    specificity: [a, b, c],
  };
});

function withoutPseudoElement(steps: Steps): Steps {
  const last = steps.at(-1) ?? { combinator: ' ', tests: [] };
  const tests = last.tests.filter(({ type }) => type !== 'PseudoElement');
  return [...steps.slice(0, -1), { ...last, tests }];
}

/**
 * Writes the answers in for the pseudo-classes that the selector engine leaves alone. An open one
 * gets the answer that makes the selector match the most, or else the least.
 */
function settle(selector: string, isWidest: boolean): { text: string; open?: string } {
  const root = selector.includes(':') ? parseLoosely(selector) : undefined;
  let open: string | undefined;

  function visit({ nodes }: Selector, isMatch: boolean): void {
    for (const node of nodes.filter((one): one is Pseudo => one.type === 'pseudo')) {
      const name = node.value.toLowerCase();
      const isOfScrollbar = OF_SCROLLBARS.test(name) && selector.includes('::');
      let answer = NEVER.test(name) || isOfScrollbar ? NOTHING : OLD_NAMES.get(name);
      if (answer === undefined && OPEN.test(name)) {
        open ??= name;
        answer = isMatch ? EVERYTHING : NOTHING;
      }
      if (answer === undefined) {
        for (const inner of node.nodes) visit(inner, name === ':not' ? !isMatch : isMatch);
      } else {
        node.removeAll().value = answer;
      }
    }
  }

  for (const one of root?.nodes ?? []) visit(one, isWidest);
  return { text: root?.toString() ?? selector, open };
}

/** What is wrong with a selector is for the strict parser to say. */
function parseLoosely(selector: string): createProcessor.Root | undefined {
  try {
    return processor.astSync(selector);
  } catch {
    return undefined;
  }
}

/** A rule's selectors, or none if a browser drops it. */
export function readRuleSelectors(selectors: string[]): RuleSelector[] {
  const all = selectors.map((one) => (selectorFault(one) ? readForgiving(one) : readSelector(one)));
  return all.every((one) => one !== undefined) ? all : [];
}

/**
 * A browser passes over what it does not know in `:is()` and `:where()`, and keeps the rule. It may
 * know more than we do, so such a part is open, unless it is another browser's own.
 */
function readForgiving(selector: string): RuleSelector | undefined {
  const root = parseLoosely(selector);
  const innermostFirst: Pseudo[] = [];
  root?.walkPseudos((node) => void innermostFirst.unshift(node));
  const lists = innermostFirst.filter(({ value }) => /^:(?:is|where)$/i.test(value));

  for (const member of lists.flatMap(({ nodes }) => nodes)) {
    const part = member.toString();
    if (!selectorFault(part)) continue;
    const value = /:-(?:moz|ms|o)-/.test(part) ? NOTHING : ANY_OPEN;
    member.removeAll().append(createProcessor.pseudo({ value }));
  }
  const text = root?.toString() ?? selector;
  if (selectorFault(text)) return undefined;

  const read = readSelector(text);
  const reason = `A rule that may apply cannot be read. ${selectorFault(selector)}`;
  // The part may add to the specificity, so even what the others select is not sure.
  const sure = parseSelector(NOTHING)[0] as Steps;
  return { ...read, open: read.open && { reason, sure } };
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
