const NUMBER = /^(-?)(\d+)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;

/** One spelling for each number, without an exponent or idle zeros. `NaN` stays as it is. */
export function plainDecimal(number: number | bigint | string): string {
  if (Number.isSafeInteger(number) || typeof number === 'bigint') return String(number);
  const [, sign, whole, fraction = '', exponent = '0'] = NUMBER.exec(String(number)) ?? [];
  if (whole === undefined) return String(number);

  const point = whole.length + Number(exponent);
  const digits = '0'.repeat(Math.max(-point, 0)) + (whole + fraction).padEnd(point, '0');
  const before = digits.slice(0, Math.max(point, 0)).replace(/^0+/, '') || '0';
  const after = digits.slice(Math.max(point, 0)).replace(/(?<!0)0+$/, '');
  const unsigned = after === '' ? before : `${before}.${after}`;
  return unsigned === '0' ? unsigned : sign + unsigned;
}

/** As drivers hand over a BIGINT or a DECIMAL: `"19.90"`, but not `"007"` or `"1e3"`. */
export function spellsNumber(text: string): boolean {
  return /^-?(0|[1-9]\d*)(\.\d+)?$/.test(text);
}

export function isInt64(decimal: string): boolean {
  return /^-?\d+$/.test(decimal) && BigInt.asIntN(64, BigInt(decimal)) === BigInt(decimal);
}

/** A number, or a bigint where a number would round. */
export function toNumber(decimal: string): number | bigint {
  const number = Number(decimal);
  return !Number.isSafeInteger(number) && /^-?\d+$/.test(decimal) ? BigInt(decimal) : number;
}

/** A 4-byte float that was widened to 0.10000000149011612 is 0.1 again. */
export function shortestFloat(widened: number): number {
  for (let digits = 1; digits < 10; digits++) {
    const short = Number(widened.toPrecision(digits));
    if (Math.fround(short) === widened) return short;
  }
  return widened;
}
