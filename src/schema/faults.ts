import { clip, listing, plural, show, unlessVerbose } from '../core/index.js';
import { formatPath } from '../json/index.js';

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

/** Whether data fits a schema. The faults are worded only when they are asked for. */
export interface Judgement {
  isValid: boolean;
  findings: () => Findings;
}

const WIDEST_PATH = 80;
const WIDEST_VALUE = 60;
const MOST_LISTED = 25;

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
