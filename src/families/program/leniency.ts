import {
  checkBoolean,
  checkOptions,
  checkThat,
  diffLines,
  isBytes,
  isRegExp,
  sampleOf,
  show,
  UsageError,
  withSample,
  type Bytes,
  type Diff,
  type Text,
} from '../../core/index.js';
import { bytesOf, isFileContent } from './from-file.js';
import { isSameWithin } from './numbers.js';
import { isBinary } from './text.js';

/** Differences that do not count when output is compared as text. */
export interface OutputOptions {
  ignoreCase?: boolean;
  /** Any run of spaces, tabs and line breaks is one space, and those at the ends do not count. */
  ignoreWhitespace?: boolean;
  /** Each number in the text may differ by this much. */
  tolerance?: number;
}

type Option = keyof OutputOptions;

const FOR_PATTERNS: Option[] = ['ignoreCase', 'ignoreWhitespace'];
const FOR_TEXT: Option[] = [...FOR_PATTERNS, 'tolerance'];

const checkTolerance = checkThat(
  'a number, 0 or more',
  (value) => Number.isFinite(value) && Number(value) >= 0,
);

/** An option that could change no comparison is refused: `.not` would pass as if it had. */
export function checkOutputOptions(
  options: OutputOptions | undefined,
  expectations: readonly (Text | Bytes)[],
): void {
  checkOptions(options, {
    ignoreCase: checkBoolean,
    ignoreWhitespace: checkBoolean,
    tolerance: checkTolerance,
  });
  const usable = expectations.flatMap(optionsFor);
  const idle = optionsSet(options ?? {}).find((option) => !usable.includes(option));
  if (idle === undefined) return;
  const patterns = ', a RegExp, expect.stringContaining, expect.stringMatching';
  throw new UsageError(
    `The option ${show(idle)} has nothing to work on.\n` +
      `It needs a string${FOR_PATTERNS.includes(idle) ? patterns : ''} or fromFile(path) of a text file.`,
  );
}

export function optionsSet(options: OutputOptions): Option[] {
  return FOR_TEXT.filter((option) => options[option] !== undefined && options[option] !== false);
}

function optionsFor(expected: Text | Bytes): Option[] {
  if (isBytes(expected)) return [];
  if (isFileContent(expected)) return isBinary(bytesOf(expected)) ? [] : FOR_TEXT;
  if (typeof expected === 'string') return FOR_TEXT;
  return isRegExp(expected) || soughtBy(expected) !== undefined ? FOR_PATTERNS : [];
}

/** What `expect.stringContaining` or `expect.stringMatching` looks for. */
function soughtBy(matcher: Text): string | RegExp | undefined {
  const sample = sampleOf(matcher);
  return typeof sample === 'string' || isRegExp(sample) ? sample : undefined;
}

function withoutSpacing(text: string, { ignoreWhitespace }: OutputOptions): string {
  return ignoreWhitespace ? text.replace(/\s+/g, ' ') : text;
}

/** Through capitals, so that "ß" equals "SS". Only at the end of a word is "Σ" lowered to "ς". */
function withoutCase(text: string, { ignoreCase }: OutputOptions): string {
  return ignoreCase ? text.toUpperCase().toLowerCase().replaceAll('ς', 'σ') : text;
}

function plainForm(text: string, options: OutputOptions): string {
  const spaced = withoutSpacing(text, options);
  return withoutCase(options.ignoreWhitespace ? spaced.trim() : spaced, options);
}

export function isAlike(received: string, expected: string, options: OutputOptions): boolean {
  const [one, other] = [plainForm(received, options), plainForm(expected, options)];
  if (one === other) return true;
  return options.tolerance !== undefined && isSameWithin(one, other, options.tolerance);
}

/** A pattern and the texts to try it on, without the differences that do not count. */
export function loosen(
  texts: readonly string[],
  pattern: Text,
  options: OutputOptions,
): [texts: readonly string[], pattern: Text] {
  const sought = isRegExp(pattern) ? pattern : soughtBy(pattern);
  if (sought === undefined) return [texts, pattern];
  const seeking = (sample: string | RegExp): Text =>
    isRegExp(pattern) ? sample : withSample(pattern, sample);

  if (typeof sought === 'string') {
    const respell = (text: string): string => withoutCase(withoutSpacing(text, options), options);
    return [texts.map(respell), seeking(respell(sought))];
  }
  // The text as it was stays, as the pattern may ask for a line break.
  const spaced = options.ignoreWhitespace ? [withoutSpacing(texts[0] ?? '', options).trim()] : [];
  const needsFlag = options.ignoreCase && !sought.ignoreCase;
  return [
    [...texts, ...spaced],
    seeking(needsFlag ? new RegExp(sought, `${sought.flags}i`) : sought),
  ];
}

/** A diff that marks only the lines whose difference counts. */
export function diffLeniently(expected: string, received: string, options: OutputOptions): Diff {
  const linesOf = (text: string): string[] =>
    text.split('\n').filter((line) => !options.ignoreWhitespace || line.trim() !== '');
  const [wanted, printed] = [linesOf(expected), linesOf(received)];
  const spellings = new Map(printed.map((line) => [plainForm(line, options), line]));

  const asPrinted = wanted.map((line, at) => {
    // After a missing or surplus line, the partner is as far from the end.
    const partners = [printed[at], printed[at + printed.length - wanted.length]];
    const partner = partners.find((other) => other !== undefined && isAlike(other, line, options));
    return partner ?? spellings.get(plainForm(line, options)) ?? line;
  });
  return diffLines(asPrinted, printed);
}
