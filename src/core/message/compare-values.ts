import { isArray, isPlainObject } from '../kinds.js';
import { diffLines, type Diff } from './explanation.js';
import { show } from './show.js';

type Matches = (received: unknown, expected: unknown) => boolean;

const LONGEST_INLINE_VALUE = 60;
const WHOLE = Number.MAX_SAFE_INTEGER;

/** Explains a comparison of values: two lines when they are simple, else a diff. */
export function compareValues(
  expected: unknown,
  received: unknown,
  matches: Matches,
): { expected?: string; received?: string; details?: Diff[] } {
  const inline = { expected: show(expected), received: show(received) };
  if (matches(received, expected)) return inline;

  if (typeof expected === 'string' && typeof received === 'string') {
    const isLong = Math.max(expected.length, received.length) > LONGEST_INLINE_VALUE;
    if (isLong) return { details: [diffLines(expected.split('\n'), received.split('\n'))] };
  }
  const alike =
    (isArray(expected) && isArray(received)) ||
    (isPlainObject(expected) && isPlainObject(received));
  return alike ? { details: [diffValues(expected, received, matches)] } : inline;
}

/** A diff of two values in which a pattern that matched does not show as a difference. */
export function diffValues(expected: unknown, received: unknown, matches: Matches): Diff {
  const aligned = withMatchesResolved(expected, received, matches, new Set());
  return diffLines(valueLines(aligned), valueLines(received));
}

function withMatchesResolved(
  expected: unknown,
  received: unknown,
  matches: Matches,
  parents: Set<unknown>,
): unknown {
  if (parents.has(expected)) return expected;
  const resolve = (part: unknown, other: unknown): unknown => {
    parents.add(expected);
    const resolved = withMatchesResolved(part, other, matches, parents);
    parents.delete(expected);
    return resolved;
  };

  if (isArray(expected) && isArray(received)) {
    return expected.map((item, at) => (at < received.length ? resolve(item, received[at]) : item));
  }
  if (isPlainObject(expected) && isPlainObject(received)) {
    const entries = Object.entries(expected).map(([key, item]) => [
      key,
      Object.hasOwn(received, key) ? resolve(item, received[key]) : item,
    ]);
    return Object.fromEntries(entries);
  }
  return matches(received, expected) ? received : expected;
}

/** Indented, with sorted keys and trailing commas, so that only real differences differ. */
export function valueLines(value: unknown): string[] {
  const lines: string[] = [];
  const parents = new Set<unknown>();

  function print(item: unknown, margin: string, label: string, end: string): void {
    const members = parents.has(item) ? [] : membersOf(item);
    if (members.length === 0) {
      lines.push(`${margin}${label}${parents.has(item) ? '[Circular]' : show(item, WHOLE)}${end}`);
      return;
    }
    const [open, close] = isArray(item) ? ['[', ']'] : ['{', '}'];
    lines.push(`${margin}${label}${open}`);
    parents.add(item);
    for (const [memberLabel, member] of members) print(member, `${margin}  `, memberLabel, ',');
    parents.delete(item);
    lines.push(`${margin}${close}${end}`);
  }

  print(value, '', '', '');
  return lines;
}

function membersOf(value: unknown): [label: string, member: unknown][] {
  if (isArray(value)) return Array.from(value, (item) => ['', item]);
  if (!isPlainObject(value)) return [];
  return Object.keys(value)
    .filter((key) => value[key] !== undefined)
    .sort()
    .map((key) => [`${JSON.stringify(key)}: `, value[key]]);
}
