import { inCommonUnit } from '../../core/index.js';

// Digits that belong to something else stay text: those of a name (`item2`), a version (`1.2.3`),
// or with a leading zero (`12:05`, `3,05`). A dash after a word or a number is no sign.
const NUMBER =
  /(?<![a-z\d_]|\d\.)([-+]?(?:(?:0|[1-9]\d*)(?:\.\d+)?|(?<!\.)\.\d+)(?:e[-+]?\d{1,3})?)(?!\.?\d)/i;
const LONGEST_NUMBER = 1000;

/** The same text, but that each number may differ by `tolerance`. */
export function isSameWithin(received: string, expected: string, tolerance: number): boolean {
  // The numbers land at the odd places.
  const [these, those] = [received.split(NUMBER), expected.split(NUMBER)];
  const fits = (part: string, at: number): boolean =>
    part === those[at] || (at % 2 === 1 && isClose(part, those[at] as string, tolerance));
  return these.length === those.length && these.every(fits);
}

function isClose(one: string, other: string, tolerance: number): boolean {
  if (Math.max(one.length, other.length) > LONGEST_NUMBER) return false;
  const [a, b, most] = inCommonUnit(one, other, String(tolerance));
  return a - b <= most && b - a <= most;
}
