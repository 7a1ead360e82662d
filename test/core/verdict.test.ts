import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { answerCount, matchesAmong, matchesCount } from '../../src/core/index.js';
import { failure, usageError } from '../support/messages.js';
import '../support/probe.js';

const spot = { unseen: 'The attic was not searched.', remedy: 'Open the hatch.' };
const blindSpots = () => [undefined, spot, spot];

describe('a blind spot', () => {
  test('keeps .not from passing on a no', () => {
    const verdict = { pass: false, blindSpots };
    expect(usageError(() => expect(verdict).not.toProbeVerdict())).toMatchSnapshot();
  });

  test('leaves a failure a failure, which names it', () => {
    expect(failure(() => expect({ pass: false, blindSpots }).toProbeVerdict())).toMatchSnapshot();
  });

  test('does not touch what was found', () => {
    expect({ pass: true, blindSpots }).toProbeVerdict();
    const message = failure(() => expect({ pass: true, blindSpots }).not.toProbeVerdict());
    expect(message).not.toContain('attic');
  });

  test('keeps a yes that rests on absence from passing', () => {
    const atMost = { pass: true, restsOnAbsence: true, blindSpots };
    expect(usageError(() => expect(atMost).toProbeVerdict())).toContain('attic');
    expect({ pass: false, restsOnAbsence: false, blindSpots }).not.toProbeVerdict();
  });

  test('that could not hide the thing refuses nothing', () => {
    expect({ pass: false, blindSpots: () => [false] }).not.toProbeVerdict();
  });
});

test('a subject that cannot be negated refuses .not, whatever the answer', () => {
  for (const pass of [true, false]) {
    const message = usageError(() => expect({ pass, cannotNegate: spot }).not.toProbeVerdict());
    expect(message).toContain('GET /\n\nThe attic');
  }
  expect({ pass: true, cannotNegate: spot }).toProbeVerdict();
});

test('a count rests on absence exactly when more would change the answer', () => {
  const amount = fc.nat(5);
  const counts = fc.oneof(
    amount,
    amount.map((min) => ({ min })),
    amount.map((max) => ({ max })),
    fc.tuple(amount, amount).map(([min, more]) => ({ min, max: min + more })),
  );
  const property = fc.property(amount, counts, (received, count) => {
    const { pass, restsOnAbsence } = answerCount(received, count);
    const withMore = Array.from({ length: 12 }, (_, more) => matchesCount(received + more, count));
    expect(restsOnAbsence).toBe(withMore.includes(!pass));
  });
  fc.assert(property, { seed: 1 });
});

test('among several values one must match, but an inverse matcher must hold for all', () => {
  expect(matchesAmong(['a', 'b'], 'b')).toBe(true);
  expect(matchesAmong(['a', 'b'], expect.stringContaining('b'))).toBe(true);
  expect(matchesAmong(['a', 'b'], expect.not.stringContaining('b'))).toBe(false);
  expect(matchesAmong(['a', 'b'], expect.not.stringMatching(/c/))).toBe(true);
  expect(matchesAmong([], expect.not.stringContaining('b'))).toBe(false);
});
