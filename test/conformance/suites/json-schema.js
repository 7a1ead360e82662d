import { expect } from '../../support/standalone-expect.js';
import { jsonSchemaSuite, NOT_THERE } from '../public-suites.js';

const DRAFTS = ['4', '7', '2019-09', '2020-12'];

export default function run() {
  const suite = jsonSchemaSuite();
  if (!suite) return [{ name: 'JSON Schema', skipped: NOT_THERE }];
  const schemas = suite.remotes;
  return DRAFTS.flatMap((draft) => {
    const cases = casesIn(suite.testsOf(draft));
    const failed = cases.filter((one) => !passes(one, { draft, formats: false, schemas }));
    const isInvalid = ({ valid }) => !valid;
    return [
      tally(`JSON Schema draft ${draft}`, cases, failed),
      tally(`  invalid documents rejected`, cases.filter(isInvalid), failed.filter(isInvalid)),
    ];
  });
}

function casesIn(files) {
  return Object.entries(files).flatMap(([file, groups]) =>
    groups.flatMap(({ description: group, schema, tests }) =>
      tests.map((test) => ({ ...test, schema, title: `${file}: ${group}: ${test.description}` })),
    ),
  );
}

/** A usage error is thrown with and without `.not`, so it never counts as a pass. */
function passes({ data, schema, valid }, options) {
  // As text, since the matcher takes a string for JSON text.
  const assertion = expect(JSON.stringify(data));
  try {
    (valid ? assertion : assertion.not).toMatchJsonSchema(schema, options);
    return true;
  } catch {
    return false;
  }
}

function tally(name, cases, failed) {
  const failures = failed.map(({ title }) => title);
  return { name, passed: cases.length - failed.length, total: cases.length, failures };
}
