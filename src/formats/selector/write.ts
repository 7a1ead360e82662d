import { render } from 'css-selector-parser';
import type { Steps, Test } from './parse.js';

/** One spelling for selectors that differ only in spacing, quotes or the case of names. */
export function writeSelector(steps: Steps): string {
  return write(steps.map((step) => ({ ...step, tests: step.tests.map(inLowerCase) })));
}

/** For XML, in which the case of names counts. */
export function writeAsSpelt(steps: Steps): string {
  return write(steps).replaceAll('\\3a ', '\\:');
}

function write(steps: Steps): string {
  const parts = steps.map(({ combinator, tests }, index) => {
    const compound = render({ type: 'Rule', items: tests });
    return index === 0 || combinator === ' ' ? compound : `${combinator} ${compound}`;
  });
  return parts.join(' ');
}

function inLowerCase(test: Test): Test {
  const ignoresCase = test.type === 'TagName' || test.type === 'Attribute';
  return ignoresCase ? { ...test, name: test.name.toLowerCase() } : test;
}
