import { isDeepStrictEqual } from 'node:util';
import { expect } from '../../support/standalone-expect.js';
import { jsonPathSuite, NOT_THERE } from '../public-suites.js';

const NAME = 'JSONPath Compliance Test Suite';

// RFC 9535's singular query, which gives its value where any other gives a list.
const QUOTED = String.raw`'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"`;
const SINGULAR = new RegExp(
  String.raw`^\$(?:[ \t\r\n]*(?:\.[^.[*\s]+|\[\s*(?:-?\d+|${QUOTED})\s*\]))*$`,
  's',
);

function check({
  selector,
  document = {},
  invalid_selector: isInvalid,
  result,
  results = [result],
}) {
  const text = JSON.stringify(document);
  if (isInvalid) {
    expect(() => expect(text).toHaveJsonPath(selector)).toThrow('is not valid JSONPath');
    expect(() => expect(text).not.toHaveJsonPath(selector)).toThrow('is not valid JSONPath');
  } else if (results[0].length === 0) {
    expect(text).not.toHaveJsonPath(selector);
  } else {
    // Where the order of an object's members is open, the suite lists every right answer.
    const answers = SINGULAR.test(selector) ? results.map(([value]) => value) : results;
    expect(text).toHaveJsonPath(selector, (value) =>
      answers.some((answer) => isDeepStrictEqual(value, answer)),
    );
  }
}

export default function run() {
  const tests = jsonPathSuite();
  if (!tests) return [{ name: NAME, skipped: NOT_THERE }];

  const failures = tests.flatMap((test) => {
    try {
      check(test);
      return [];
    } catch {
      return [`${test.name}: ${test.selector}`];
    }
  });
  return [{ name: NAME, passed: tests.length - failures.length, total: tests.length, failures }];
}
