// Digits that belong to something else stay text: those of a name (`item2`), a version (`1.2.3`),
// or with a leading zero (`12:05`, `3,05`). A dash after a word or a number is no sign.
const NUMBER =
  /(?<![a-z\d_]|\d\.)([-+]?(?:(?:0|[1-9]\d*)(?:\.\d+)?|(?<!\.)\.\d+)(?:e[-+]?\d{1,3})?)(?!\.?\d)/i;
const LONGEST_NUMBER = 1000;

/** `digits` times ten to the power of `exponent`. */
interface Decimal {
  digits: bigint;
  exponent: number;
}

/** The same text, but that each number may differ by `tolerance`. */
export function isSameWithin(received: string, expected: string, tolerance: number): boolean {
  // The numbers land at the odd places.
  const [these, those] = [received.split(NUMBER), expected.split(NUMBER)];
  const fits = (part: string, at: number): boolean =>
    part === those[at] || (at % 2 === 1 && isClose(part, those[at] as string, tolerance));
  return these.length === those.length && these.every(fits);
}

/** In decimal: as floats, 1.1 and 1 are more than 0.1 apart, and long integers are all alike. */
function isClose(one: string, other: string, tolerance: number): boolean {
  if (Math.max(one.length, other.length) > LONGEST_NUMBER) return false;
  const decimals = [one, other, String(tolerance)].map(toDecimal);
  const finest = Math.min(...decimals.map(({ exponent }) => exponent));
  const [a, b, most] = decimals.map(
    ({ digits, exponent }) => digits * 10n ** BigInt(exponent - finest),
  ) as [bigint, bigint, bigint];
  return a - b <= most && b - a <= most;
}

function toDecimal(number: string): Decimal {
  const [mantissa = '', power = '0'] = number.split(/e/i);
  const [whole = '', fraction = ''] = mantissa.split('.');
  return { digits: BigInt(whole + fraction), exponent: Number(power) - fraction.length };
}
