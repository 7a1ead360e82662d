import { cost, inPairs } from '../measure.js';
import { FILES, withSuites } from '../vitest-project.js';

const source = (number) => `import { expect, test } from 'vitest';
  test.each([1, 2, 3, 4, 5])('adds %i', (n) => expect(n + ${number}).toBe(${number} + n));`;

const SUITES = {
  empty: { source },
  ours: { source, setup: 'expect-assertive/setup' },
  jestDom: { source, setup: '@testing-library/jest-dom/vitest' },
};

export default function measure() {
  return withSuites(SUITES, async ({ empty, ours, jestDom }) => {
    const what = `A ${FILES}-file Vitest run that calls no matcher`;
    return [
      cost({ what, peer: 'an empty setup', ...(await inPairs(ours, empty, 15)), atMost: 1.05 }),
      cost({ what, peer: "jest-dom's setup", ...(await inPairs(ours, jestDom, 3)), atMost: 1 }),
    ];
  });
}
