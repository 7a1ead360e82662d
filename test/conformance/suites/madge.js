import { modules } from 'expect-assertive';
import madge from 'madge';
import { withSourcesOf } from '../../support/package-sources.js';
import { expect } from '../../support/standalone-expect.js';

// madge leaves these out, so only the edges between files are compared.
const NOT_FILES = ['npm:*', 'stdlib'];

async function compare(name, root) {
  const tree = (await madge(`${root}/src`, { baseDir: root, fileExtensions: ['ts'] })).obj();
  const failures = [];
  for (const [file, imported] of Object.entries(tree)) {
    const subject = modules(file, { root });
    try {
      expect(subject).toOnlyDependOn([...imported, ...NOT_FILES]);
      if (imported.length > 0) expect(subject).toDependOn(imported, { directly: true });
    } catch (error) {
      failures.push(error.message);
    }
  }
  const total = Object.keys(tree).length;
  const edges = Object.values(tree).flat().length;
  return {
    name: `Files of ${name} with the same imports as in madge (${edges} edges)`,
    passed: total - failures.length,
    total,
    failures,
  };
}

export default async function run() {
  const results = [];
  for (const name of ['rxjs', 'effect']) {
    results.push(await withSourcesOf(name, (root) => compare(name, root)));
  }
  return results;
}
