import { formatNumber, plural, type Explanation, type OutlineEntry } from '../core/index.js';
import type { GradedStep } from './grade.js';

export const MARKS = { passed: '✓', failed: '✗', skipped: '○' };

const MATCHER_HINT = /^expect(?:That)?\(received\)/;
const STATES_EXPECTATION = /^(?:- )?Expected\b/;

export function explainGrades(steps: GradedStep[]): Explanation {
  const counts = Object.keys(MARKS)
    .map((status) => ({ status, count: steps.filter(({ item }) => item.status === status).length }))
    .filter(({ count }) => count > 0);
  return {
    expected: `${plural(steps.length, 'item')} passed`,
    expectedNot: 'an item that fails',
    received: counts.map(({ status, count }) => `${formatNumber(count)} ${status}`).join(', '),
    outline: steps.map(toEntry),
  };
}

function toEntry({ item: { message, status, detail }, depth }: GradedStep): OutlineEntry {
  const margin = '  '.repeat(depth);
  const note = status === 'skipped' ? ' (skipped)' : '';
  return {
    heading: `${margin}${MARKS[status]} ${message}${note}`,
    body: detail && compact(detail).replace(/^/gm, `${margin}    `),
  };
}

/** A failure's message in as few lines as say the same, since a list has few to give it. */
export function compact(detail: string): string {
  const lines = detail.split('\n').filter((line) => line.trim() !== '');
  const hasSpareHint =
    MATCHER_HINT.test(detail) && lines.some((line) => STATES_EXPECTATION.test(line));
  const kept = hasSpareHint ? lines.slice(1) : lines;
  return kept.join('\n').replace('- Expected\n+ Received', '- Expected, + Received');
}
