import {
  answerCount,
  clip,
  describeCount,
  describeText,
  escapeUnprintable,
  listing,
  plural,
  show,
  type Count,
  type Verdict,
} from '../../../core/index.js';
import { whereIn, type Scope } from '../../../http/html-subject/index.js';
import { findAll, findFirst, findNearest, type Hit, type Sought } from '../search/find.js';
import { contains, type SearchedText, type Spelling } from '../search/searched-text.js';

/** A hit, with the text that it is in. */
type Quoted = Hit & { shown: string };

const AROUND = 40;
const LONGEST_HIT = 80;
const LONGEST_START = 160;
const MOST_HITS = 5;

export function judgeSeen(
  scope: Scope,
  searched: SearchedText,
  sought: Sought,
  count?: Count,
): Verdict {
  const hitsIn = ({ shown, text, respell }: Spelling): Quoted[] =>
    Array.from(findAll(text, respell(sought)), (hit) => ({ ...hit, shown }));
  const findHits = (): Quoted[] => longest(searched.spellings.map(hitsIn));

  return {
    ...(count === undefined
      ? { pass: contains(searched, sought) }
      : answerCount(findHits().length, count)),
    blindSpots: () => [searched.slip?.(sought)],
    explain() {
      const hits = findHits();
      const times = count === undefined ? '' : ` ${describeCount(count, 'time')}`;
      return {
        where: whereIn(scope),
        expected: `${describeText(sought)}${times} in the ${searched.noun}`,
        received:
          hits.length > 0 ? `it is there ${plural(hits.length, 'time')}` : 'it is not there',
        details:
          hits.length > 0
            ? [listing('Found:', hits, quote, MOST_HITS)]
            : explainMiss(searched, sought),
      };
    },
  };
}

export function judgeSeenInOrder(
  scope: Scope,
  searched: SearchedText,
  soughtList: readonly Sought[],
): Verdict {
  const hits = longest(searched.spellings.map((spelling) => findInOrder(spelling, soughtList)));
  const missing = soughtList[hits.length];

  return {
    pass: missing === undefined,
    blindSpots: () => [missing !== undefined && searched.slip?.(missing)],
    explain() {
      const where = whereIn(scope);
      const expected = `${show(soughtList)} in that order in the ${searched.noun}`;
      if (missing === undefined) {
        const details = [listing('Found:', hits, quote, MOST_HITS)];
        return { where, expected, received: 'they are there in that order', details };
      }

      const [earlier] = longest(searched.spellings.map((one) => findInOrder(one, [missing])));
      if (!earlier) {
        const received = `${show(missing)} is not there`;
        return { where, expected, received, details: explainMiss(searched, missing) };
      }
      const previous = soughtList[hits.length - 1];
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

/** The hits of as many of the texts as follow each other. */
function findInOrder({ shown, text, respell }: Spelling, soughtList: readonly Sought[]): Quoted[] {
  const hits: Quoted[] = [];
  for (const sought of soughtList) {
    const hit = findFirst(text, respell(sought), hits.at(-1)?.end);
    if (!hit) break;
    hits.push({ ...hit, shown });
  }
  return hits;
}

function longest(lists: Quoted[][]): Quoted[] {
  return lists.reduce((a, b) => (b.length > a.length ? b : a));
}

function explainMiss(searched: SearchedText, sought: Sought): (string | undefined)[] {
  const { noun } = searched;
  const { shown } = searched.spellings[0] as Spelling;
  if (shown === '') return [searched.hint(sought), `There is no ${noun}.`];

  const near = typeof sought === 'string' ? findNearest(shown, sought) : undefined;
  const context = near
    ? listing('Nearest:', [quote({ ...near, shown })])
    : listing(`The ${noun} is:`, [escapeUnprintable(clip(shown, LONGEST_START))]);
  return [searched.hint(sought), context];
}

/** A hit with some of what stands around it, and carets under it. */
function quote({ shown: text, start, end }: Quoted): string {
  // Of a long hit the end is shown, which is where a near miss goes wrong.
  const markFrom = Math.max(start, end - LONGEST_HIT);
  const from = Math.max(markFrom - AROUND, 0);
  const before = `${from > 0 ? '…' : ''}${escapeUnprintable(text.slice(from, markFrom))}`;
  const hit = escapeUnprintable(text.slice(markFrom, end));
  const after = escapeUnprintable(clip(text.slice(end, end + AROUND + 1), AROUND));
  return `${before}${hit}${after}\n${' '.repeat(before.length)}${'^'.repeat(hit.length)}`;
}
