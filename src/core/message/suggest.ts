import { editDistance } from './distance/index.js';
import { show } from './show.js';
import { joinAlternatives } from './words.js';

const LONGEST_NAME = 200;

/** The candidates that `name` could be a slip for, nearest first. */
export function nearest(name: string, candidates: Iterable<string>, most = 3): string[] {
  if (name.length > LONGEST_NAME) return [];
  const wanted = name.toLowerCase();
  const tolerance = name.length < 3 ? 0 : Math.max(1, Math.round(name.length / 3));

  const close: { candidate: string; distance: number }[] = [];
  for (const candidate of new Set(candidates)) {
    if (candidate === name || Math.abs(candidate.length - name.length) > tolerance) continue;
    const distance = editDistance(wanted, candidate.toLowerCase());
    if (distance <= tolerance) close.push({ candidate, distance });
  }
  close.sort((a, b) => a.distance - b.distance);
  return close
    .filter(({ distance }) => distance === close[0]?.distance)
    .slice(0, most)
    .map(({ candidate }) => candidate);
}

export function didYouMean(name: string, candidates: Iterable<string>): string | undefined {
  const close = nearest(name, candidates).map((candidate) => show(candidate));
  return close.length > 0 ? `Did you mean ${joinAlternatives(close)}?` : undefined;
}
