import patches from '@csstools/css-syntax-patches-for-csstree' with { type: 'json' };
import type { Lexer } from 'css-tree';
import { fork, lexer } from 'css-tree/dist/csstree.esm';
import functions from 'mdn-data/css/functions.json' with { type: 'json' };
import { intercept, nearest } from '../../core/index.js';
import { plainColour } from './colour.js';
import { withMathAsTypes } from './math.js';
import { isCustom, isKnownProperty } from './properties.js';
import { remember } from './remember.js';
import { joinParts, partsOf, replaceFunctions, splitParts, written } from './syntax.js';

/**
 * Whether a browser keeps a declaration. An `unfamiliar` value does not fit, but may be newer than
 * the grammar or a vendor's own. An `unchecked` one is too long to be held against it.
 */
export type Validity = 'valid' | 'invalid' | 'unfamiliar' | 'unchecked';

/** What Chromium takes although no specification has it. */
const ALSO_TAKEN: [properties: RegExp, values: RegExp][] = [
  [/^appearance$/, /^slider-vertical$/i],
  [/^(?:c?[xy]|r[xy]?)$/, /^[\d.]+$/],
  [/^overflow-anchor$/, /^visible$/i],
  [/^resize$/, /^auto$/i],
  [/^text-align$/, /^-webkit-(?:center|left|match-parent|right)$/i],
  [/^text-justify$/, /^distribute$/i],
];
const FILLED_IN_LATER = /(?:\b(?:var|env|attr|if)|(?<![\w-])--[\w-]+)\(/i;
const VENDOR_PREFIX = /^-[a-z]+-/;
const ARGUMENTS_AT_A_TIME = 4;

let patched: Lexer | undefined;

/** With what the specifications have gained since. It takes 30 ms to build, so it is asked last. */
function latestLexer(): Lexer {
  return (patched ??= fork(patches.next).lexer);
}

const knownValidity = remember(20_000, (declaration): Validity => {
  const colon = declaration.indexOf(':');
  return judge(declaration.slice(0, colon), declaration.slice(colon + 1));
});

export function validityOf(property: string, value: string): Validity {
  if (isCustom(property)) return 'valid';
  if (value === '' || !isKnownProperty(property)) return 'invalid';
  return FILLED_IN_LATER.test(value) ? 'valid' : knownValidity(`${property}:${value}`);
}

export function isValidValue(property: string, value: string): boolean {
  const validity = validityOf(property, value);
  return validity === 'valid' || validity === 'unchecked';
}

/** The item that makes a long list invalid, unless that is one of its ends. */
export function faultyItem(property: string, value: string): string | undefined {
  const [first, ...others] = itemsOf(partsOf(value));
  const last = others.pop();
  if (others.length < 2 || !isValidValue(property, `${first}, ${last}`)) return undefined;
  return others.find((item) => !isValidValue(property, `${first}, ${item}, ${last}`));
}

export function isKnownAtRule(name: string): boolean {
  return !lexer.checkAtruleName(name) || name.toLowerCase() in patches.next.atrules;
}

/** For the `syntax` of an `@property`, such as `<length> | auto`. */
export function fitsSyntax(syntax: string, value: string): boolean {
  if (syntax === '*') return true;
  try {
    return ask((grammar) => grammar.match(syntax, value).error) !== false;
  } catch {
    // The matcher throws for a syntax that it cannot read.
    return true;
  }
}

function judge(property: string, value: string): Validity {
  if (lexer.checkPropertyName(property) && latestLexer().checkPropertyName(property)) {
    return 'valid';
  }
  if (ALSO_TAKEN.some(([names, values]) => names.test(property) && values.test(value))) {
    return 'valid';
  }
  const typed = withMathAsTypes(value);
  const fits = fitsInPieces(property, typed);
  if (fits !== false) return fits ? 'valid' : 'unchecked';

  const standard = property.replace(VENDOR_PREFIX, '');
  if (standard !== property) return isValidValue(standard, value) ? 'valid' : 'unfamiliar';
  return mayBeNewer(value) ? 'unfamiliar' : 'invalid';
}

/** The matcher gives up after a fixed number of steps, so a long list is checked item by item. */
function fitsInPieces(property: string, value: string): boolean | undefined {
  const fits = fitsGrammar(property, value);
  if (fits !== undefined) return fits;

  const items = itemsOf(partsOf(value)).map(shorter);
  const [first, last] = [items[0]?.[0] ?? '', items.at(-1)?.[0] ?? ''];
  // The ends may differ from the rest: a font starts with its size, a background ends in its colour.
  const pieces = items.flatMap((copies, index) => {
    const [before, after] = [index > 0 ? [first] : [], index < items.length - 1 ? [last] : []];
    return copies.map((item) => [...before, item, ...after].join(', '));
  });
  const answers = Array.from(new Set(pieces), (piece) => fitsGrammar(property, piece));
  return answers.includes(false) ? false : answers.includes(undefined) ? undefined : true;
}

/** Copies of a value that, between them, have all the arguments of its long functions. */
function shorter(value: string): string[] {
  const lists: { name: string; all: string[] }[] = [];
  const frame = replaceFunctions(value, (name, inner) => {
    const all = itemsOf(inner.map(written));
    if (all.length <= 2 * ARGUMENTS_AT_A_TIME) return undefined;
    return `\0${lists.push({ name, all }) - 1}\0`;
  });
  const longest = lists.reduce((most, { all }) => Math.max(most, all.length), 1);

  return Array.from({ length: Math.ceil(longest / ARGUMENTS_AT_A_TIME) }, (_, round) =>
    frame.replace(/\0(\d+)\0/g, (text, index: string) => {
      const { name = text, all = [] } = lists[Number(index)] ?? {};
      // The first two may be a direction and the stop that has to follow it.
      const from = 2 + round * ARGUMENTS_AT_A_TIME;
      const middle = all.slice(from, Math.min(from + ARGUMENTS_AT_A_TIME, all.length - 1));
      return `${name}(${[...all.slice(0, 2), ...middle, all.at(-1)].join(', ')})`;
    }),
  );
}

function itemsOf(parts: string[]): string[] {
  return splitParts(parts, ',').map(joinParts);
}

function fitsGrammar(property: string, value: string): boolean | undefined {
  const fits = (text: string): boolean | undefined =>
    ask((grammar) => grammar.matchProperty(property, text).error);
  // The grammar lags behind the parser of colours.
  const withPlainColours = (): string =>
    replaceFunctions(value, (_, __, whole) => (plainColour(written(whole)) ? 'red' : undefined));
  const answer = fits(value);
  return answer === false && value.includes('(') ? fits(withPlainColours()) : answer;
}

/** `undefined` when the matcher gives up, which it would also say on the console. */
function ask(mismatchIn: (grammar: Lexer) => Error | null): boolean | undefined {
  const restore = intercept(console, 'warn', () => undefined);
  try {
    const gaveUp = (error: Error | null): boolean =>
      /^Maximum iteration/.test(error?.message ?? '');
    const first = mismatchIn(lexer);
    const error = first && !gaveUp(first) ? mismatchIn(latestLexer()) : first;
    return gaveUp(error) ? undefined : !error;
  } finally {
    restore();
  }
}

/** It has a word of WebKit's, or a function that is neither known nor a slip for a known one. */
function mayBeNewer(value: string): boolean {
  const known = Object.keys(functions).map((name) => name.slice(0, -2).toLowerCase());
  let hasNewFunction = false;
  replaceFunctions(value, (name) => {
    const isOld = /^(?:|url|alpha|expression|-.*|progid:.*)$/.test(name) || known.includes(name);
    hasNewFunction ||= !isOld && nearest(name, known).length === 0;
    return undefined;
  });
  return hasNewFunction || /(?:^|[\s,(])-webkit-/i.test(value);
}
