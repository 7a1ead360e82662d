import parseAbbreviation, { type AbbreviationNode, type Value } from '@emmetio/abbreviation';
import { formatNumber, messageOf, show, UsageError } from '../../../core/index.js';

/** An element that must be there. Whatever it leaves out may be anything. */
export interface Pattern {
  tag?: string;
  classes: string[];
  attributes: { name: string; value?: string }[];
  text?: string;
  children: Pattern[];
}

const MOST_REPEATS = 10_000;
const LITERAL = /\{[^}]*\}|\[(?:"[^"]*"|'[^']*'|[^\]])*\]/g;

// What Emmet passes over without a word, which would check less than the test says.
const SLIPS: [RegExp, string][] = [
  [/\s/, 'A child follows ">" and a sibling "+", without spaces.'],
  [/\*(?![1-9])/, '"*" needs a number above 0.'],
  [/[>+^]$|[>+^]\)|\(\)|[>+][>+^]/, 'An element is missing after an operator.'],
  [/[.#](?![\w$-])/, 'A name is missing after "." or "#".'],
  [/[[\]{}]/, 'A bracket is not closed.'],
];

export function parsePatterns(abbreviation: string): Pattern[] {
  try {
    const outline = abbreviation.trim().replace(LITERAL, '_');
    const slip = SLIPS.find(([pattern]) => pattern.test(outline));
    if (slip) throw new Error(slip[1]);
    if (outline.split('(').length !== outline.split(')').length) {
      throw new Error('A parenthesis is not closed.');
    }

    const { children } = parseAbbreviation(abbreviation.trim(), { maxRepeat: MOST_REPEATS });
    if (sizeOf(children) >= MOST_REPEATS) {
      throw new Error(`It stands for ${formatNumber(MOST_REPEATS)} elements or more.`);
    }
    return children.map(toPattern);
  } catch (error) {
    const [reason] = messageOf(error).split('\n');
    throw new UsageError(`The abbreviation ${show(abbreviation)} is not valid. ${reason}`);
  }
}

function sizeOf(nodes: AbbreviationNode[]): number {
  return nodes.reduce((sum, { children }) => sum + 1 + sizeOf(children), 0);
}

function toPattern({ name, attributes = [], value, children }: AbbreviationNode): Pattern {
  if (!name && attributes.length === 0) throw new Error('Text must follow a tag, as in p{Hello}.');
  const all = attributes.map((one) => {
    if (!one.name) throw new Error('An attribute has no name.');
    const isQuoted = one.valueType !== 'raw';
    return {
      name: one.name.toLowerCase(),
      value: textOf(one.value) ?? (isQuoted ? '' : undefined),
    };
  });
  const isClass = (one: (typeof all)[number]): boolean =>
    one.name === 'class' && Boolean(one.value);
  return {
    tag: name?.toLowerCase(),
    classes: all.filter(isClass).flatMap((one) => one.value?.split(/\s+/) ?? []),
    attributes: all.filter((one) => !isClass(one)),
    text: textOf(value),
    children: children.map(toPattern),
  };
}

function textOf(parts: Value[] | undefined): string | undefined {
  return parts?.map((part) => (typeof part === 'string' ? part : part.name)).join('');
}

/** The element alone, in Emmet's notation. */
export function describePattern({ tag = '', classes, attributes, text }: Pattern): string {
  const written = attributes.map(({ name, value }) => {
    if (value === undefined) return `[${name}]`;
    return name === 'id' ? `#${value}` : `[${name}=${show(value)}]`;
  });
  const parts = [tag, ...written, ...classes.map((name) => `.${name}`)];
  return `${parts.join('')}${text === undefined ? '' : `{${text}}`}`;
}
