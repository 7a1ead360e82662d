import { didYouMean, isUsageError, joinSome, listing, type Verdict } from '../../../core/index.js';
import {
  describeCondition,
  describeExpectation,
  describeSources,
  inEveryCase,
  meets,
  pieceOf,
  readRuleSelectors,
  strongest,
  Variables,
  type Assume,
  type Declaration,
  type Expectation,
  type Rule,
  type Style,
  type Styles,
} from '../../../formats/css/index.js';
import { parseSelector, writeSelector } from '../../../formats/selector/index.js';
import { requestLine } from '../../../http/response/index.js';
import { unreadSheets, type CssSubject } from '../read-css.js';

/** The rules for one selector under the same at-rules, which count as one. */
interface Block {
  conditions: string;
  declarations: Declaration[];
}

const spelt = new WeakMap<string[], string[]>();

/** Each selector of a list needs a rule; with `.not`, none may have one. */
export function judgeCssRule(
  css: CssSubject,
  selector: string,
  expectations: Expectation[],
  isNot: boolean,
): Verdict {
  const remedy = css.page
    ? "Check each sheet's text with toHaveCssRule, and the text of a <style> element likewise."
    : "Put each sheet's text in place of its @import.";
  return {
    ...inEveryCase((assume) => judgeRules(css, selector, expectations, isNot, assume)),
    blindSpots: () => [unreadSheets(css.styles().unread, remedy)],
  };
}

function judgeRules(
  css: CssSubject,
  selector: string,
  expectations: Expectation[],
  isNot: boolean,
  assume: Assume,
): Verdict {
  const names = parseSelector(selector).map(writeSelector);
  const { rules, registered } = css.styles();
  const rootBlock = [':root', 'html'].flatMap((name) => blocksFor(name, rules));
  const global = rootBlock.flatMap(({ conditions, declarations }) =>
    conditions ? [] : declarations,
  );

  const styleIn = (block: Block): Style => styleOf(block, { global, registered }, assume);
  const fits = (block: Block): boolean =>
    expectations.every((expectation) => meets(styleIn(block), expectation, {}));
  const offender = names.find((name) => blocksFor(name, rules).some(fits) === isNot);

  return {
    pass: isNot ? offender !== undefined : offender === undefined,
    explain() {
      const name = (offender ?? names[0]) as string;
      const blocks = blocksFor(name, rules).filter((block) => !isNot || fits(block));
      const wanted = expectations.map(describeExpectation).join('; ');
      const rule = `rule for ${name}${wanted && ` with ${wanted}`}`;
      const explanation = {
        where: css.response && requestLine(css.response),
        expected: `a ${rule}`,
        expectedNot: `no ${rule}`,
      };
      if (blocks.length > 0) {
        const lines = blocks.flatMap((block) => describeBlock(block, expectations, styleIn(block)));
        const received = isNot ? 'such a rule' : 'other declarations';
        return { ...explanation, received, details: [listing('Found:', lines)] };
      }
      const known = [...new Set(rules.flatMap(namesOf))];
      const others =
        known.length > 0 ? `There are rules for: ${joinSome(known)}` : 'There are no rules.';
      const details = [didYouMean(name, known) ?? others];
      return { ...explanation, received: `no rule for ${name}`, details };
    },
  };
}

/** A rule's selectors in one spelling, or none if a browser drops the rule. */
function namesOf({ spellings }: Rule): string[] {
  if (!spelt.has(spellings)) {
    const names = spellings.map(nameOf);
    const isKept = !names.includes(undefined) || readRuleSelectors(spellings).length > 0;
    spelt.set(spellings, isKept ? names.filter((name) => name !== undefined) : []);
  }
  return spelt.get(spellings) ?? [];
}

function nameOf(selector: string): string | undefined {
  try {
    return parseSelector(selector).map(writeSelector).join(', ');
  } catch (error) {
    if (isUsageError(error)) return undefined;
    throw error;
  }
}

function blocksFor(name: string, rules: Rule[]): Block[] {
  const blocks = new Map<string, Declaration[]>();
  for (const rule of rules.filter((one) => namesOf(one).includes(name))) {
    const conditions = rule.conditions.map(describeCondition).join(' ');
    const declarations = blocks.get(conditions) ?? [];
    for (const declaration of rule.declarations) declarations.push(declaration);
    blocks.set(conditions, declarations);
  }
  return Array.from(blocks, ([conditions, declarations]) => ({ conditions, declarations }));
}

/** There is no element, so variables come from the block itself, `:root` and `@property`. */
function styleOf(
  { declarations }: Block,
  { global, registered }: { global: Declaration[] } & Pick<Styles, 'registered'>,
  assume: Assume,
): Style {
  const around = { assume };
  const variables = new Variables((name, own) => {
    const declaration = strongest(declarations, name, around) ?? strongest(global, name, around);
    return declaration ? own.fillIn(declaration.value) : registered.get(name)?.initial;
  });
  return {
    variables,
    get(longhand) {
      const declaration = strongest(declarations, longhand, around);
      if (!declaration) return undefined;
      const isKnown = variables.fillIn(declaration.value) !== undefined;
      const piece = isKnown
        ? pieceOf(declaration, longhand, { variables })
        : { text: declaration.value };
      return { ...piece, declaration };
    },
  };
}

function describeBlock(block: Block, expectations: Expectation[], style: Style): string[] {
  const asked = expectations.length > 0 ? expectations : block.declarations;
  const lines = asked.flatMap(({ property }) => {
    const sources = describeSources(style, property);
    return sources.length > 0 ? sources : `${property} is not set`;
  });
  const shown = lines.length > 0 ? [...new Set(lines)] : ['an empty rule'];
  return shown.map((line) => (block.conditions ? `${line}, in ${block.conditions}` : line));
}
