import { distance } from './distance/index.js';
import { show } from './show.js';
import { joinAlternatives } from './words.js';

const LONGEST_NAME = 200;

/** The candidates that `name` could be a slip for, nearest first. */
export function nearest(name: string, candidates: Iterable<string>, most = 3): string[] {
  if (name.length > LONGEST_NAME) return [];
  const wanted = name.toLowerCase();
  const tolerance = name.length < 3 ? 0 : Math.max(1, Math.round(name.length / 3));

  const close: { candidate: string; slips: number }[] = [];
  for (const candidate of new Set(candidates)) {
    if (candidate === name || Math.abs(candidate.length - name.length) > tolerance) continue;
    const slips = editDistance(wanted, candidate.toLowerCase());
    if (slips <= tolerance) close.push({ candidate, slips });
  }
  close.sort((a, b) => a.slips - b.slips);
  return close
    .filter(({ slips }) => slips === close[0]?.slips)
    .slice(0, most)
    .map(({ candidate }) => candidate);
}

export function didYouMean(name: string, candidates: Iterable<string>): string | undefined {
  const close = nearest(name, candidates).map((candidate) => show(candidate));
  return close.length > 0 ? `Did you mean ${joinAlternatives(close)}?` : undefined;
}

/** The number of typing slips between two texts. Two swapped neighbours count as one. */
export function editDistance(a: string, b: string): number {
  const edits = distance(a, b);
  return edits === 2 && differsBySwap(a, b) ? 1 : edits;
}

function differsBySwap(a: string, b: string): boolean {
  let at = 0;
  while (a[at] === b[at]) at++;
  return a[at] === b[at + 1] && a[at + 1] === b[at] && a.slice(at + 2) === b.slice(at + 2);
}
