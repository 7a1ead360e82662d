import { time } from '../measure.js';

// Each contender loads its engine and reads every import under src/. Ours also looks for cycles.
const contenders = {
  async ours() {
    const { expect } = await import('../../test/support/standalone-expect.js');
    return () => expect('src').not.toBeFreeOfCycles({ typeImports: true });
  },
  madge: () => async () => {
    const { default: madge } = await import('madge');
    (await madge('src', { fileExtensions: ['ts'] })).obj();
  },
  'dependency-cruiser': () => async () => {
    const { cruise } = await import('dependency-cruiser');
    await cruise(['src'], { tsPreCompilationDeps: true, doNotFollow: { path: 'node_modules' } });
  },
};

const [name, root] = process.argv.slice(2);
process.chdir(root);
const work = await contenders[name]();
const first = await time(work);
const megabytes = process.resourceUsage().maxRSS / 1024;
const later = name === 'ours' ? await time(work) : undefined;
console.log(JSON.stringify({ first, later, megabytes }));
