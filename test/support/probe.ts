import { expect } from 'vitest';
import {
  andThen,
  checkCount,
  checkValue,
  compareText,
  compareValues,
  defineMatchers,
  describeCount,
  matchesCount,
  matchesText,
} from '../../src/core/index.js';
import { readPayload } from '../../src/http/response/index.js';

// The smallest matchers that reach each part of the core, so that its tests need no family.
expect.extend(
  defineMatchers({
    toProbeBody: (_, subject, expected) =>
      andThen(readPayload(subject), ({ content }) => ({
        pass: matchesText(content.text(), expected),
        explain: () => compareText(expected, content.text()),
      })),
    toProbeValue({ matchesValue }, subject, expected) {
      checkValue(expected, 'The value');
      return {
        pass: matchesValue(subject, expected),
        explain: () => compareValues(expected, subject, matchesValue),
      };
    },
    toProbeCount(_, subject, count) {
      checkCount(count, 'The count');
      return {
        pass: matchesCount(subject, count),
        explain: () => ({ expected: describeCount(count, 'row'), received: String(subject) }),
      };
    },
    toProbeVerdict: (_, verdict) => ({
      explain: () => ({ where: 'GET /', received: 'nothing' }),
      ...verdict,
    }),
    toProbeMessage: (_, explanation) => ({ pass: false, explain: () => explanation }),
  }),
);
