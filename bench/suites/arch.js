import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { withSourcesOf } from '../../test/support/package-sources.js';
import { cold, cost, growth, median, medians, speedUp } from '../measure.js';

function onEffect(root) {
  const runs = [1, 2, 3].map(() => cold('arch.js', 'ours', root));
  const [ours, later, megabytes] = ['first', 'later', 'megabytes'].map((figure) =>
    median(runs.map((run) => run[figure])),
  );
  const what = "Import graph of effect's sources, cold";
  // The peers take many seconds, so each runs once.
  const beside = (peer, atLeast) =>
    speedUp({ what, ours, peer, theirs: cold('arch.js', peer, root).first, atLeast });
  return [
    beside('madge', 8),
    beside('dependency-cruiser', 5),
    cost({ what, ours: megabytes, unit: 'MB', peer: 'the budget', theirs: 200, atMost: 1 }),
    speedUp({
      what: 'A later rule on those sources',
      ours: later,
      peer: 'the first',
      theirs: ours,
    }),
  ];
}

/** Folders of 100 files, each of which imports five others. */
function generate(root, size) {
  const pathOf = (n) => `${Math.floor((n % size) / 100)}/${n % size}`;
  for (let n = 0; n < size; n++) {
    if (n % 100 === 0) mkdirSync(join(root, 'src', String(n / 100)), { recursive: true });
    const lines = [1, 7, 31, 211, 577].map(
      (k) => `import { a as a${k} } from '../${pathOf(n + k)}.js';`,
    );
    writeFileSync(
      join(root, 'src', `${pathOf(n)}.ts`),
      `${lines.join('\n')}\nexport const a = ${n};\n`,
    );
  }
  return root;
}

async function onGrowth() {
  const folder = mkdtempSync(join(tmpdir(), 'growth-'));
  try {
    const contender = (size) => {
      const root = generate(join(folder, String(size)), size);
      return () => cold('arch.js', 'ours', root).first;
    };
    const times = await medians({ small: contender(1000), large: contender(10_000) }, 3);
    return growth({ what: 'Import graph of 10,000 files, cold', ...times, atMost: 12 });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export default async function measure() {
  return [...(await withSourcesOf('effect', onEffect)), await onGrowth()];
}
