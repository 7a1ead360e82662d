import { existsSync, readdirSync, readFileSync } from 'node:fs';

// Other people's suites are no part of this repository. They are read from clones of theirs, as
// docs/performance.md describes, or else from packed copies beside the checkout.

const CLONES = new URL('../../.cache/suites/', import.meta.url);
const PACKED = new URL('../../../shared/suites/', import.meta.url);

export const NOT_THERE = 'docs/performance.md says how to get the suite';

const read = (url) => JSON.parse(readFileSync(url, 'utf8'));

/** The remote documents by URI, and a function that gives a draft's groups of tests by file. */
export function jsonSchemaSuite() {
  const clone = new URL('json-schema/', CLONES);
  if (existsSync(clone)) {
    const remotes = filesIn(new URL('remotes/', clone), { recursive: true });
    return {
      remotes: Object.fromEntries(
        remotes.map(([name, one]) => [`http://localhost:1234/${name}`, one]),
      ),
      testsOf: (draft) => Object.fromEntries(filesIn(new URL(`tests/draft${draft}/`, clone))),
    };
  }
  const packed = new URL('json-schema/', PACKED);
  if (!existsSync(packed)) return undefined;
  return {
    remotes: read(new URL('remotes.json', packed)),
    testsOf: (draft) => read(new URL(`draft${draft}.json`, packed)),
  };
}

export function jsonPathSuite() {
  const file = [CLONES, PACKED].map((home) => new URL('jsonpath/cts.json', home)).find(existsSync);
  return file && read(file).tests;
}

function filesIn(folder, options) {
  return readdirSync(folder, options)
    .filter((name) => name.endsWith('.json'))
    .map((name) => [name.replaceAll('\\', '/'), read(new URL(name, folder))]);
}
