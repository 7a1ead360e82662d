import { isArray, isPlainObject } from '../../../core/index.js';
import { isRecord, Pairing, type Matches } from '../../../formats/json/index.js';

/** A diff shows no more than this, and each costs a search. */
const MISSES_IN_A_DIFF = 10;

/** Equality in which the order of items counts in no array. */
export function inAnyOrder(matches: Matches): Matches {
  // A pairing may try the same two items again, which would double the work at each level.
  const answers = new Map<object, Map<object, boolean>>();

  function isSame(received: unknown, expected: unknown): boolean {
    if (isArray(received) && isArray(expected)) return hasSameItems(received, expected);
    if (!isRecord(received) || !isPlainObject(expected)) return matches(received, expected);

    const keys = Object.keys(expected);
    return (
      keys.length === Object.keys(received).length &&
      keys.every((key) => Object.hasOwn(received, key) && isSame(received[key], expected[key]))
    );
  }

  function hasSameItems(received: readonly unknown[], expected: readonly unknown[]): boolean {
    if (received.length !== expected.length) return false;
    const known = answers.get(received) ?? new Map<object, boolean>();
    const answer =
      known.get(expected) ??
      new Pairing(received, expected, isSame).run(1).owners.size === expected.length;
    answers.set(received, known.set(expected, answer));
    return answer;
  }

  return isSame;
}

/** The expected value in the received order, so that a diff shows only items with no partner. */
export function alignOrder(received: unknown, expected: unknown, isSame: Matches): unknown {
  if (isArray(received) && isArray(expected)) return alignItems(received, expected, isSame);
  if (!isRecord(received) || !isPlainObject(expected)) return expected;
  const entries = Object.entries(expected).map(([key, member]) => [
    key,
    Object.hasOwn(received, key) ? alignOrder(received[key], member, isSame) : member,
  ]);
  return Object.fromEntries(entries);
}

function alignItems(
  received: readonly unknown[],
  expected: readonly unknown[],
  isSame: Matches,
): unknown[] {
  const { owners } = new Pairing(received, expected, isSame).run(MISSES_IN_A_DIFF);
  const paired = new Set(owners.values());
  const unpaired = expected.filter((_, index) => !paired.has(index));

  let used = 0;
  const aligned = received.flatMap((item, index) => {
    if (owners.has(index)) return [item];
    return used < unpaired.length ? [alignOrder(item, unpaired[used++], isSame)] : [];
  });
  return [...aligned, ...unpaired.slice(used)];
}
