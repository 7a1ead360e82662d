import { didYouMean, joinAlternatives, joinSome, show } from '../../../core/index.js';
import { received } from './findings.js';

/** A value of another type than `type` allows, or other than `const` or `enum` allows. */
export interface Mismatch {
  /** Set when it is in a property that tells the branches of a union apart. */
  key?: string;
  value: unknown;
  types: readonly string[];
  values: readonly unknown[];
  advice?: string;
}

const MOST_CHOICES = 8;

function typeName(type: string): string {
  if (type === 'null') return type;
  return /^[aio]/.test(type) ? `an ${type}` : `a ${type}`;
}

export function describeMismatch({ value, types, values, advice }: Mismatch): string {
  const shown = values.map((allowed) => show(allowed, 40));
  const choices = [...new Set([...shown, ...types.map(typeName)])];
  if (choices.length === 0) return `is not allowed, ${received(value)}`;

  const wanted =
    choices.length > MOST_CHOICES
      ? `one of ${joinSome(choices, MOST_CHOICES - 2)}`
      : joinAlternatives(choices);
  const names = values.filter((allowed) => typeof allowed === 'string');
  const slip = typeof value === 'string' && choices.length > 3 && didYouMean(value, names);
  return [`must be ${wanted}, ${received(value)}`, slip, advice].filter(Boolean).join('. ');
}
