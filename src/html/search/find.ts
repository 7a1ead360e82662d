import { isArray, isRegExp, mustBe } from '../../core/index.js';

export type Needle = string | RegExp;

export interface Hit {
  start: number;
  end: number;
}

/** Refuses what every page contains, which would make the assertion say nothing. */
export function checkNeedle(needle: unknown, what: string): void {
  if (typeof needle === 'string' && /[^\s\p{Bidi_Control}]/u.test(needle)) return;
  if (!isRegExp(needle)) throw mustBe(what, 'a RegExp or a string that is not blank', needle);
  if (''.search(needle) !== -1 && 'a \uffff'.search(needle) !== -1) {
    throw mustBe(what, 'a RegExp that does not match every text', needle);
  }
}

export function checkNeedles(needles: unknown): void {
  if (!isArray(needles) || needles.length === 0) {
    throw mustBe('The list', 'an array that is not empty', needles);
  }
  for (const [index, needle] of needles.entries()) checkNeedle(needle, `Item ${index} of the list`);
}

/** The hits from `from` on, which do not overlap. */
export function* findAll(text: string, needle: Needle, from = 0): Generator<Hit, undefined> {
  if (typeof needle === 'string') {
    for (
      let at = text.indexOf(needle, from);
      at !== -1;
      at = text.indexOf(needle, at + needle.length)
    ) {
      yield { start: at, end: at + needle.length };
    }
    return;
  }
  // A copy, so that the user's own `lastIndex` neither counts nor changes.
  const pattern = new RegExp(needle.source, `${needle.flags.replace(/[gy]/g, '')}g`);
  pattern.lastIndex = from;
  for (const { index, 0: match } of text.matchAll(pattern)) {
    yield { start: index, end: index + match.length };
  }
}

export function findFirst(text: string, needle: Needle, from = 0): Hit | undefined {
  return findAll(text, needle, from).next().value;
}

/** Where the longest start or end of a missing string stands, if that is a telling part of it. */
export function findNearest(text: string, needle: string): Hit | undefined {
  const parts = [
    longestIn(text, needle.length, (length) => needle.slice(0, length)),
    longestIn(text, needle.length, (length) => needle.slice(-length)),
  ];
  const longest = parts.reduce((a, b) => (b.length > a.length ? b : a));
  const isTelling = longest.trim().length >= Math.min(Math.max(needle.length / 3, 3), 10);
  return isTelling ? findFirst(text, longest) : undefined;
}

function longestIn(text: string, most: number, partOf: (length: number) => string): string {
  let [low, high] = [0, most];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (text.includes(partOf(middle))) low = middle;
    else high = middle - 1;
  }
  return low === 0 ? '' : partOf(low);
}
