import { canonicalJson } from '../../json/index.js';
import type { Numeric } from '../compile/node.js';

export function isInteger(value: unknown): boolean {
  return typeof value === 'bigint' || Number.isInteger(value);
}

/** JavaScript pads a large double with zeros, which are not the digits that it is compared by. */
export function inFull(value: Numeric): string {
  return String(isInteger(value) && !Number.isSafeInteger(value) ? BigInt(value) : value);
}

/** Exact for numbers as they are written: 19.99 is a multiple of 0.01, though its double is not. */
export function isMultipleOf(value: Numeric, divisor: Numeric): boolean {
  const dividend = toDecimal(value);
  const step = toDecimal(divisor);
  if (!dividend || !step) return false;

  const unit = Math.min(dividend.exponent, step.exponent);
  const inUnits = ({ digits, exponent }: Decimal): bigint =>
    digits * 10n ** BigInt(exponent - unit);
  return inUnits(dividend) % inUnits(step) === 0n;
}

/** `digits` × 10 ^ `exponent`. */
interface Decimal {
  digits: bigint;
  exponent: number;
}

function toDecimal(value: Numeric): Decimal | undefined {
  if (typeof value === 'bigint') return { digits: value, exponent: 0 };
  if (!Number.isFinite(value)) return undefined;
  const [significand = '', exponent = '0'] = String(value).split('e');
  const [whole = '', fraction = ''] = significand.split('.');
  return { digits: BigInt(whole + fraction), exponent: Number(exponent) - fraction.length };
}

/** Lets `enum` and `uniqueItems` look values up, instead of comparing every pair. */
export function identityOf(value: unknown): string {
  return typeof value === 'string' ? JSON.stringify(value) : canonicalJson(value, inFull);
}
