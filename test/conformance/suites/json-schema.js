import { existsSync, readFileSync } from 'node:fs';
import { expect } from '../../support/standalone-expect.js';

const FOLDER = new URL('../../../../shared/suites/json-schema/', import.meta.url);
const DRAFTS = ['4', '7', '2019-09', '2020-12'];

const read = (file) => JSON.parse(readFileSync(new URL(file, FOLDER), 'utf8'));

export default function run() {
  if (!existsSync(FOLDER)) {
    return [{ name: 'JSON Schema', skipped: '../shared/suites/json-schema is missing' }];
  }
  const schemas = read('remotes.json');
  return DRAFTS.flatMap((draft) => {
    const cases = casesIn(read(`draft${draft}.json`));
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
