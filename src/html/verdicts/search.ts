import {
  clip,
  describeCount,
  describeText,
  escapeUnprintable,
  listing,
  matchesCount,
  plural,
  show,
  type Count,
  type Verdict,
} from '../../core/index.js';
import { whereIn, type Scope } from '../scope.js';
import { findAll, findFirst, findNearest, type Hit, type Needle } from '../search/find.js';
import { contains, type Haystack, type Spelling } from '../search/haystack.js';

const AROUND = 40;
const LONGEST_HIT = 80;
const LONGEST_START = 160;
const MOST_HITS = 5;

export function sees(scope: Scope, haystack: Haystack, needle: Needle, count?: Count): Verdict {
  const hitsIn = ({ text, respell }: Spelling): Hit[] => [...findAll(text, respell(needle))];
  const findHits = (): Hit[] => longest(haystack.spellings.map(hitsIn));

  return {
    pass: count === undefined ? contains(haystack, needle) : matchesCount(findHits().length, count),
    explain() {
      const hits = findHits();
      const times = count === undefined ? '' : ` ${describeCount(count, 'time')}`;
      const quote = (hit: Hit): string => excerpt(haystack.shown, hit);
      return {
        where: whereIn(scope),
        expected: `${describeText(needle)}${times} in the ${haystack.noun}`,
        received:
          hits.length > 0 ? `it is there ${plural(hits.length, 'time')}` : 'it is not there',
        details:
          hits.length > 0
            ? [listing('Found:', hits, quote, MOST_HITS)]
            : explainMiss(haystack, needle),
      };
    },
  };
}

export function seesInOrder(scope: Scope, haystack: Haystack, needles: readonly Needle[]): Verdict {
  const hits = longest(haystack.spellings.map((spelling) => findInOrder(spelling, needles)));
  const missing = needles[hits.length];

  return {
    pass: missing === undefined,
    explain() {
      const where = whereIn(scope);
      const expected = `${show(needles)} in that order in the ${haystack.noun}`;
      const quote = (hit: Hit): string => excerpt(haystack.shown, hit);
      if (missing === undefined) {
        const details = [listing('Found:', hits, quote, MOST_HITS)];
        return { where, expected, received: 'they are there in that order', details };
      }

      const [earlier] = longest(haystack.spellings.map((one) => findInOrder(one, [missing])));
      if (!earlier) {
        const received = `${show(missing)} is not there`;
        return { where, expected, received, details: explainMiss(haystack, missing) };
      }
      const previous = needles[hits.length - 1];
      return {
        where,
        expected,
        received: `${show(missing)} is there, but not after ${show(previous)}`,
        details: [
          listing(`${show(missing)} stands here:`, [earlier], quote),
          listing(`${show(previous)} stands here:`, hits.slice(-1), quote),
        ],
      };
    },
  };
}

/** The hits of as many needles as follow each other. */
function findInOrder({ text, respell }: Spelling, needles: readonly Needle[]): Hit[] {
  const hits: Hit[] = [];
  for (const needle of needles) {
    const hit = findFirst(text, respell(needle), hits.at(-1)?.end);
    if (!hit) break;
    hits.push(hit);
  }
  return hits;
}

function longest(lists: Hit[][]): Hit[] {
  return lists.reduce((a, b) => (b.length > a.length ? b : a));
}

function explainMiss(haystack: Haystack, needle: Needle): (string | undefined)[] {
  const { shown, noun } = haystack;
  if (shown === '') return [haystack.hint(needle), `There is no ${noun}.`];

  const near = typeof needle === 'string' ? findNearest(shown, needle) : undefined;
  const context = near
    ? listing('Nearest:', [excerpt(shown, near)])
    : listing(`The ${noun} is:`, [escapeUnprintable(clip(shown, LONGEST_START))]);
  return [haystack.hint(needle), context];
}

/** A hit with some of what stands around it, and carets under it. */
function excerpt(text: string, { start, end }: Hit): string {
  // Of a long hit the end is shown, which is where a near miss goes wrong.
  const markFrom = Math.max(start, end - LONGEST_HIT);
  const from = Math.max(markFrom - AROUND, 0);
  const before = `${from > 0 ? '…' : ''}${escapeUnprintable(text.slice(from, markFrom))}`;
  const hit = escapeUnprintable(text.slice(markFrom, end));
  const after = escapeUnprintable(clip(text.slice(end, end + AROUND + 1), AROUND));
  return `${before}${hit}${after}\n${' '.repeat(before.length)}${'^'.repeat(hit.length)}`;
}
