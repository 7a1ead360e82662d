import { clip, listing, plural, show, unlessVerbose } from '../../../core/index.js';
import { formatPath } from '../../json/index.js';
import type { Entry, Outcome, Wording } from './outcome.js';

export type Key = string | number;

export interface Fault {
  path: readonly Key[];
  /** The reason and the value: `must be a string, received 7`. */
  problem: string;
}

export interface Findings {
  faults: Fault[];
  /** There are more faults than were kept. */
  isCut?: boolean;
}

const WIDEST_PATH = 80;
const WIDEST_VALUE = 60;
const MOST_LISTED = 25;

/** A place in the data. Several schemas can find the same fault in one, which is told once. */
class Place {
  readonly told = new Set<Outcome | string>();
  private readonly members = new Map<Key, Place>();

  constructor(readonly within?: { parent: Place; key: Key }) {}

  member(key: Key | undefined): Place {
    if (key === undefined) return this;
    const place = this.members.get(key) ?? new Place({ parent: this, key });
    this.members.set(key, place);
    return place;
  }

  path(): Key[] {
    const keys: Key[] = [];
    for (let step = this.within; step; step = step.parent.within) keys.push(step.key);
    return keys.reverse();
  }
}

interface Task {
  entry: Entry;
  parent: Place;
  note?: Wording;
}

/** Lists the faults of an outcome, each with its path. */
export function findingsOf(root: Outcome): Findings {
  const findings: Findings = { faults: [], isCut: false };
  const stack: Task[] = [{ entry: { outcome: root }, parent: new Place() }];

  for (let task = stack.pop(); task; task = stack.pop()) {
    const { entry, note } = task;
    const place = task.parent.member(entry.key);
    const found = 'problem' in entry ? entry.problem() : entry.outcome;
    if (place.told.has(found)) continue;
    place.told.add(found);

    if (typeof found === 'string') {
      findings.faults.push({ path: place.path(), problem: note ? `${found} (${note()})` : found });
      continue;
    }
    findings.isCut ||= found.isCut;
    const innermost = ('note' in entry && entry.note) || note;
    for (const inner of found.entries.toReversed()) {
      stack.push({ entry: inner, parent: place, note: innermost });
    }
  }
  return findings;
}

export function received(value: unknown): string {
  return `received ${show(value, WIDEST_VALUE)}`;
}

/** `from` is the path of the data in its document. A long path loses its middle, not its end. */
export function faultLine({ path, problem }: Fault, from = '$'): string {
  const whole = formatPath(path, from);
  const fits = whole.length <= unlessVerbose(WIDEST_PATH);
  const half = WIDEST_PATH / 2;
  return `${fits ? whole : clip(whole, half) + whole.slice(-half)}: ${problem}`;
}

export function listFaults({ faults, isCut }: Findings, from: string): string {
  const title = `${isCut ? 'At least ' : ''}${plural(faults.length, 'fault')}:`;
  return listing(title, faults, (fault) => faultLine(fault, from), MOST_LISTED);
}
