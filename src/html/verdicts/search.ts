import {
  describeCount,
  describeText,
  listing,
  matchesCount,
  plural,
  show,
  unlessVerbose,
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
      const quote = (hit: Hit): string => excerpt(haystack, hit);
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
      const quote = (hit: Hit): string => excerpt(haystack, hit);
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
  const near = typeof needle === 'string' ? findNearest(shown, needle) : undefined;
  const start = quoted(shown, 0, unlessVerbose(LONGEST_START));
  const context = near ? `Nearest:\n  ${excerpt(haystack, near)}` : `The ${noun} is:\n  ${start}`;
  return [haystack.hint(needle), shown === '' ? `There is no ${noun}.` : context];
}

function excerpt({ shown }: Haystack, { start, end }: Hit): string {
  // Of a long hit the end is shown, which is where a near miss goes wrong.
  return quoted(shown, Math.max(start - AROUND, end - LONGEST_HIT - AROUND, 0), end + AROUND);
}

function quoted(text: string, start: number, end: number): string {
  const part = text.slice(start, end).replaceAll('\n', '\\n');
  return `${start > 0 ? '…' : ''}${part}${end < text.length ? '…' : ''}`;
}
