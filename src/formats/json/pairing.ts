import { formatNumber, UsageError } from '../../core/index.js';
import type { Matches } from './expectation.js';
import { fingerprint, fingerprintOfParts, fixedParts } from './fingerprint.js';

/** Patterns with no fixed part are tried on every item, which a long array cannot wait for. */
const MOST_MISMATCHES = 3_000_000;

/** Indexes of received items that look alike. Both lists run backwards, to be cheap to take from. */
interface Group {
  all: number[];
  free: number[];
}

/**
 * Gives each expected item a received item of its own. Taking the first that fits is not enough:
 * `expect.any(Number)` may take the 1 that a later item needs. So this is bipartite matching, with
 * fingerprints to spare it from comparing every item with every other.
 */
export class Pairing {
  /** For each received item that is taken, the expected item that has it. */
  readonly owners = new Map<number, number>();
  private readonly indexes = new Map<string, Map<string | undefined, Group>>();
  private mismatches = 0;

  constructor(
    private readonly received: readonly unknown[],
    private readonly expected: readonly unknown[],
    private readonly matches: Matches,
  ) {}

  /** Pairs as many as it can, but gives up when `mostMisses` searches have found nothing. */
  run(mostMisses: number): this {
    let misses = 0;
    for (const wanted of this.pairIdentical()) {
      if (!this.takeFree(wanted) && !this.displace(wanted) && ++misses >= mostMisses) break;
    }
    return this;
  }

  /** Identical items can stand in for each other, so these pairs never need to be undone. */
  private pairIdentical(): number[] {
    const twins = this.groupBy(fingerprint);
    const unpaired: number[] = [];
    for (const [wanted, item] of this.expected.entries()) {
      const print = fingerprint(item);
      const twin = print === undefined ? undefined : twins.get(print)?.free.pop();
      if (twin === undefined) unpaired.push(wanted);
      else this.owners.set(twin, wanted);
    }
    return unpaired;
  }

  private takeFree(wanted: number): boolean {
    const free = this.candidates(wanted)?.free ?? [];
    for (let at = free.length - 1; at >= 0; at--) {
      const item = free[at] as number;
      const isTaken = this.owners.has(item);
      if (!isTaken && !this.fits(item, wanted)) continue;
      free.splice(at, 1);
      if (isTaken) continue;
      this.owners.set(item, wanted);
      return true;
    }
    return false;
  }

  /** Looks, breadth first, for a row of owners who can each move on to another item. */
  private displace(wanted: number): boolean {
    const claimants = new Map<number, number>();
    const givenUp = new Map<number, number>();
    const unclaimed = new Map<Group | undefined, number[]>();
    const seekers = [wanted];

    for (const seeker of seekers) {
      const group = this.candidates(seeker);
      const left: number[] = [];
      for (const item of unclaimed.get(group) ?? group?.all ?? []) {
        if (claimants.has(item)) continue;
        if (!this.fits(item, seeker)) {
          left.push(item);
          continue;
        }
        claimants.set(item, seeker);
        const owner = this.owners.get(item);
        if (owner === undefined) {
          this.handOver(item, claimants, givenUp);
          return true;
        }
        givenUp.set(owner, item);
        seekers.push(owner);
      }
      unclaimed.set(group, left);
    }
    return false;
  }

  private handOver(
    free: number,
    claimants: Map<number, number>,
    givenUp: Map<number, number>,
  ): void {
    let item: number | undefined = free;
    while (item !== undefined) {
      const claimant = claimants.get(item) as number;
      this.owners.set(item, claimant);
      item = givenUp.get(claimant);
    }
  }

  private fits(item: number, wanted: number): boolean {
    if (this.matches(this.received[item], this.expected[wanted])) return true;
    if (++this.mismatches <= MOST_MISMATCHES) return false;
    throw new UsageError(
      `Pairing the items in any order takes more than the limit of ${formatNumber(MOST_MISMATCHES)} comparisons.\n` +
        'Give each expected item a literal value, such as its id, or sort both sides.',
    );
  }

  /** The items that share the fixed parts of an expected one. */
  private candidates(wanted: number): Group | undefined {
    const parts = fixedParts(this.expected[wanted]);
    const name = JSON.stringify(parts);
    const index = this.indexes.get(name) ?? this.groupBy((item) => fingerprintOfParts(item, parts));
    this.indexes.set(name, index);
    return index.get(fingerprintOfParts(this.expected[wanted], parts));
  }

  private groupBy(printOf: (item: unknown) => string | undefined): Map<string | undefined, Group> {
    const groups = new Map<string | undefined, Group>();
    for (let item = this.received.length - 1; item >= 0; item--) {
      const print = printOf(this.received[item]);
      const group = groups.get(print) ?? { all: [], free: [] };
      groups.set(print, group);
      group.all.push(item);
      group.free.push(item);
    }
    return groups;
  }
}
