import { isArray, isRegExp, mustBe } from '../../../core/index.js';
import { readableText } from '../../../formats/html-tree/index.js';

export type Sought = string | RegExp;

export interface Hit {
  start: number;
  end: number;
}

/** Refuses what every page contains, which would make the assertion say nothing. */
export function checkSought(sought: unknown, what: string): void {
  if (typeof sought === 'string' && readableText(sought) !== '') return;
  if (!isRegExp(sought)) throw mustBe(what, 'a RegExp or a string that is not blank', sought);
  if (''.search(sought) !== -1 && 'a \uffff'.search(sought) !== -1) {
    throw mustBe(what, 'a RegExp that does not match every text', sought);
  }
}

export function checkSoughtList(soughtList: unknown): void {
  if (!isArray(soughtList) || soughtList.length === 0) {
    throw mustBe('The list', 'an array that is not empty', soughtList);
  }
  for (const [index, sought] of soughtList.entries()) {
    checkSought(sought, `Item ${index} of the list`);
  }
}

/** The hits from `from` on, which do not overlap. */
export function* findAll(text: string, sought: Sought, from = 0): Generator<Hit, undefined> {
  if (typeof sought === 'string') {
    for (
      let at = text.indexOf(sought, from);
      at !== -1;
      at = text.indexOf(sought, at + sought.length)
    ) {
      yield { start: at, end: at + sought.length };
    }
    return;
  }
  // A copy, so that the user's own `lastIndex` neither counts nor changes.
  const pattern = new RegExp(sought.source, `${sought.flags.replace(/[gy]/g, '')}g`);
  pattern.lastIndex = from;
  for (const { index, 0: match } of text.matchAll(pattern)) {
    yield { start: index, end: index + match.length };
  }
}

export function findFirst(text: string, sought: Sought, from = 0): Hit | undefined {
  return findAll(text, sought, from).next().value;
}

/** Where the longest start or end of a missing string stands, if that is a telling part of it. */
export function findNearest(text: string, sought: string): Hit | undefined {
  const parts = [
    longestIn(text, sought.length, (length) => sought.slice(0, length)),
    longestIn(text, sought.length, (length) => sought.slice(-length)),
  ];
  const longest = parts.reduce((a, b) => (b.length > a.length ? b : a));
  const isTelling = longest.trim().length >= Math.min(Math.max(sought.length / 3, 3), 10);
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
