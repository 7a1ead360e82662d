import { distance } from 'fastest-levenshtein';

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
