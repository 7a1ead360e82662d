/**
 * Numbers as they are written, each as a whole count of the finest decimal place among them. That
 * makes sums exact: as floats, 19.99 is no multiple of 0.01, and 1.1 is more than 0.1 from 1.
 */
export function inCommonUnit<Numbers extends string[]>(
  ...numbers: Numbers
): { [At in keyof Numbers]: bigint } {
  const decimals = numbers.map((number) => {
    const [mantissa = '', power = '0'] = number.split(/e/i);
    const [whole = '', fraction = ''] = mantissa.split('.');
    return { digits: BigInt(whole + fraction), exponent: Number(power) - fraction.length };
  });
  const finest = Math.min(...decimals.map(({ exponent }) => exponent));
  const counts = decimals.map(({ digits, exponent }) => digits * 10n ** BigInt(exponent - finest));
  return counts as { [At in keyof Numbers]: bigint };
}
