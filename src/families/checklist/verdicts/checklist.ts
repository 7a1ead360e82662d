import {
  andThen,
  formatNumber,
  plural,
  type Explanation,
  type MaybePromise,
  type OutlineEntry,
  type Verdict,
} from '../../../core/index.js';
import { compact, gradeItems, MARKS, type GradedStep } from '../grade.js';

export function judgeChecklist(
  subject: unknown,
  items: unknown,
  language: string | undefined,
): MaybePromise<Verdict> {
  return andThen(gradeItems(subject, items, language), (steps) => ({
    pass: steps.every(({ item }) => item.status === 'passed'),
    explain: () => explainGrades(steps),
  }));
}

function explainGrades(steps: GradedStep[]): Explanation {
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
