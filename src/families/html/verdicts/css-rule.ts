import { didYouMean, isUsageError, joinSome, listing, type Verdict } from '../../../core/index.js';
import {
  describeCondition,
  describeExpectation,
  describeSources,
  meets,
  pieceOf,
  strongest,
  Variables,
  type Declaration,
  type Expectation,
  type Rule,
  type Style,
} from '../../../formats/css/index.js';
import { parseSelector, writeSelector } from '../../../formats/selector/index.js';
import { requestLine } from '../../../http/response/index.js';
import { unreadSheetsNote, type CssSubject } from '../read-css.js';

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
  const names = parseSelector(selector).map(writeSelector);
  const { rules } = css.styles();
  const rootBlock = [':root', 'html'].flatMap((name) => blocksFor(name, rules));
  const global = rootBlock.flatMap(({ conditions, declarations }) =>
    conditions ? [] : declarations,
  );

  const fits = (block: Block): boolean =>
    expectations.every((expectation) => meets(styleOf(block, global), expectation, {}));
  const offender = names.find((name) => blocksFor(name, rules).some(fits) === isNot);

  return {
    pass: isNot ? offender !== undefined : offender === undefined,
    explain() {
      const name = offender as string;
      const blocks = blocksFor(name, rules).filter((block) => !isNot || fits(block));
      const wanted = expectations.map(describeExpectation).join('; ');
      const rule = `rule for ${name}${wanted && ` with ${wanted}`}`;
      const explanation = {
        where: css.response && requestLine(css.response),
        expected: `a ${rule}`,
        expectedNot: `no ${rule}`,
      };
      if (blocks.length > 0) {
        const lines = blocks.flatMap((block) => describeBlock(block, expectations, global));
        const received = isNot ? 'such a rule' : 'other declarations';
        return {
          ...explanation,
          received,
          details: [listing('Found:', lines), unreadSheetsNote(css)],
        };
      }
      const known = [...new Set(rules.flatMap(namesOf))];
      const others =
        known.length > 0 ? `There are rules for: ${joinSome(known)}` : 'There are no rules.';
      const details = [didYouMean(name, known) ?? others, unreadSheetsNote(css)];
      return { ...explanation, received: `no rule for ${name}`, details };
    },
  };
}

/** A rule's selectors in one spelling, or none if a browser drops the rule. */
function namesOf({ spellings }: Rule): string[] {
  if (!spelt.has(spellings)) {
    try {
      spelt.set(spellings, spellings.flatMap(parseSelector).map(writeSelector));
    } catch (error) {
      if (!isUsageError(error)) throw error;
      spelt.set(spellings, []);
    }
  }
  return spelt.get(spellings) ?? [];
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

/** There is no element, so variables come from the block itself and from `:root`. */
function styleOf({ declarations }: Block, global: Declaration[]): Style {
  const variables = new Variables((name, own) => {
    const declaration = strongest(declarations, name) ?? strongest(global, name);
    return declaration && own.fillIn(declaration.value);
  });
  return {
    variables,
    get(longhand) {
      const declaration = strongest(declarations, longhand);
      if (!declaration) return undefined;
      const isKnown = variables.fillIn(declaration.value) !== undefined;
      const piece = isKnown
        ? pieceOf(declaration, longhand, variables)
        : { text: declaration.value };
      return { ...piece, declaration };
    },
  };
}

function describeBlock(block: Block, expectations: Expectation[], global: Declaration[]): string[] {
  const asked = expectations.length > 0 ? expectations : block.declarations;
  const lines = asked.flatMap(({ property }) => {
    const sources = describeSources(styleOf(block, global), property);
    return sources.length > 0 ? sources : `${property} is not set`;
  });
  const shown = lines.length > 0 ? [...new Set(lines)] : ['an empty rule'];
  return shown.map((line) => (block.conditions ? `${line}, in ${block.conditions}` : line));
}
