import type { SchemaNode } from '../model/index.js';
import type { Key } from './findings.js';
import { describeMismatch, type Mismatch } from './mismatch.js';

/** Worded only if it is shown: most faults are in branches that did not have to match. */
export type Wording = () => string;

/** A fault, or the faults of a subschema, in the value itself or in its member `key`. */
export type Entry =
  { key?: Key; problem: Wording } | { key?: Key; outcome: Outcome; note?: Wording };

/** Past both of these a further member's faults are only counted, to bound the memory used. */
const FAULTS_KEPT = 1000;
const ENTRIES_KEPT = 25;

/** What one schema made of one value. It holds no paths, so it can be used again elsewhere. */
export class Outcome {
  readonly entries: Entry[] = [];
  faultCount = 0;
  /** Some faults were counted but not kept. */
  isCut = false;
  /** The members that were looked at, where `unevaluated…` has to know. */
  evaluated?: Set<Key> | 'all';
  /** Signs that the value was or was not meant for this schema, for finding the closest branch. */
  mismatch?: Mismatch;
  likeness = 0;
  /** What it is the outcome of, and the outcomes that it took in, where the run keeps those. */
  applied?: { node: SchemaNode; value: unknown; parts: Outcome[] };

  constructor(readonly tracksEvaluated: boolean) {}

  get isValid(): boolean {
    return this.faultCount === 0;
  }

  fail(problem: Wording, key?: Key): void {
    this.add({ key, problem }, 1);
  }

  failToMatch(mismatch: Mismatch): void {
    this.noteMismatch(mismatch);
    this.fail(() => describeMismatch(mismatch), mismatch.key);
  }

  /** Takes in another schema's outcome for the same value. */
  merge(other: Outcome, note?: Wording): void {
    this.applied?.parts.push(other);
    this.markEvaluated(other.evaluated ?? []);
    this.likeness += other.likeness;
    if (other.mismatch) this.noteMismatch(other.mismatch);
    if (!other.isValid) this.add({ outcome: other, note }, other.faultCount);
  }

  /** Takes in the outcome for a property or an item. */
  nest(key: Key, member: Outcome, note?: Wording): void {
    this.applied?.parts.push(member);
    if (!member.isValid) this.add({ key, outcome: member, note }, member.faultCount);
  }

  noteMismatch(mismatch: Mismatch): void {
    if (!this.mismatch || (this.mismatch.key !== undefined && mismatch.key === undefined)) {
      this.mismatch = mismatch;
    }
  }

  markEvaluated(keys: Iterable<Key> | 'all'): void {
    if (!this.tracksEvaluated || this.evaluated === 'all') return;
    if (keys === 'all') {
      this.evaluated = 'all';
      return;
    }
    this.evaluated ??= new Set();
    for (const key of keys) this.evaluated.add(key);
  }

  hasEvaluated(key: Key): boolean {
    return this.evaluated === 'all' || this.evaluated?.has(key) === true;
  }

  private add(entry: Entry, faults: number): void {
    const isFull = this.faultCount >= FAULTS_KEPT && this.entries.length >= ENTRIES_KEPT;
    if (isFull && entry.key !== undefined) this.isCut = true;
    else this.entries.push(entry);
    this.faultCount += faults;
  }
}
