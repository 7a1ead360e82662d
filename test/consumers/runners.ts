import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import picomatch from 'picomatch';

// How to run tests and check types in a consumer's project, for each runner. `tally` matches its
// summary of so many failed and passed tests. `own` is a test file in the runner's own style.

export const vitest = {
  name: 'Vitest',
  setup: 'expect-assertive/setup',
  jestDom: '@testing-library/jest-dom/vitest',
  typeStyles: [{ types: ['node'], runner: "export { expect } from 'vitest';" }],
  hasConcurrentTests: true,
  tally: (failed, passed) => `Tests +${failed} failed${passed ? ` \\| ${passed} passed` : ' \\('}`,

  run(project, files, { setupFiles = [vitest.setup], ...settings } = {}) {
    const test = { include: [files], setupFiles, environment: 'node', globals: true, ...settings };
    // Else happy-dom's fetch refuses the tests' own servers.
    test.environmentOptions = {
      happyDOM: { settings: { fetch: { disableSameOriginPolicy: true } } },
    };
    project.write('vitest.config.ts', `export default ${JSON.stringify({ test })};`);
    return project.run('vitest', 'run', '--reporter=dot');
  },
};

export const jest = {
  name: 'Jest',
  setup: 'expect-assertive/jest',
  jestDom: '@testing-library/jest-dom',
  typeStyles: [
    { types: ['node', 'jest'], runner: 'const global = expect;\nexport { global as expect };' },
    {
      types: ['node'],
      runner: "export { expect } from '@jest/globals';",
      jestDom: '@testing-library/jest-dom/jest-globals',
    },
  ],
  hasConcurrentTests: true,
  tally: (failed, passed) => `Tests: +${failed} failed, ${passed ? `${passed} passed` : failed}`,

  run(project, files, { setupFiles = [jest.setup], environment = 'node' } = {}) {
    const config = {
      testMatch: [`<rootDir>/${files}`],
      setupFilesAfterEnv: setupFiles,
      testEnvironment: environment,
    };
    project.write('jest.config.json', config);
    return project.run('jest');
  },
};

export const bun = {
  name: 'Bun',
  setup: 'expect-assertive/bun',
  own: 'runners/bun.test.ts',
  typeStyles: [{ types: ['bun'], runner: "export { expect } from 'bun:test';" }],
  hasConcurrentTests: true,
  tally: (failed, passed) => ` ${passed} pass\n ${failed} fail`,

  run(project, files, { setupFiles = [bun.setup], flags = [] } = {}) {
    const preload = [...setupFiles, './harness/bun.cjs'];
    project.write('bunfig.toml', `[test]\npreload = ${JSON.stringify(preload)}\n`);
    const withHarness = ['--define', 'expect=commonExpect', '--timeout=30000'];
    return project.run('bun', 'test', ...withHarness, ...flags, ...filesOf(project, files));
  },
};

export const playwright = {
  name: 'Playwright Test',
  setup: 'expect-assertive/playwright',
  own: 'runners/playwright.spec.ts',
  typeStyles: [
    { types: ['node'], runner: "export { expect } from 'expect-assertive/playwright';" },
  ],
  tally: (failed, passed) => ` ${failed} failed\n${passed ? `[^]* ${passed} passed` : ''}`,

  run(project, files) {
    const config = { testMatch: filesOf(project, files).map((file) => join(project.folder, file)) };
    project.write(
      'playwright.config.cjs',
      `require('./harness/playwright.cjs');\nmodule.exports = ${JSON.stringify(config)};`,
    );
    return project.run('playwright', 'test', '--config=playwright.config.cjs', '--reporter=dot');
  },
};

export const nodeTest = {
  name: 'node:test',
  setup: 'expect-assertive/node',
  own: 'runners/node.test.mjs',
  typeStyles: [{ types: ['node'], runner: "export { expect } from 'expect-assertive/node';" }],
  tally: (failed, passed) => `# pass ${passed}\n# fail ${failed}`,

  run(project, files) {
    // Not as a preload, which would also run in the parent process and in programs under test.
    const found = filesOf(project, files);
    const starters = found.map((file, index) => {
      if (!file.endsWith('.cjs')) return file;
      const starter = `starters/${index}.cjs`;
      project.write(starter, `require('../harness/node-test.cjs');\nrequire('../${file}');`);
      return starter;
    });
    return project.run('node', '--test', '--test-reporter=tap', ...starters);
  },
};

/** For the runners that take no glob. All fixtures are one folder deep. */
function filesOf({ folder }, glob) {
  const files = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && entry.name !== 'node_modules')
    .flatMap(({ name }) => readdirSync(join(folder, name)).map((file) => `${name}/${file}`))
    .filter((file) => picomatch.isMatch(file, glob));
  if (files.length === 0) throw new Error(`No fixture matches ${glob}.`);
  return files.map((file) => `./${file}`);
}

/** Writes the tsconfig and the `runner.ts` that the type fixtures in `folder` import. */
export function prepareTypes(project, folder, { types, runner }, imports, compilerOptions = {}) {
  project.write(
    `${folder}/runner.ts`,
    [...imports.map((name) => `import '${name}';`), runner].join('\n'),
  );
  project.write('tsconfig.json', {
    include: [`${folder}/*.ts`],
    compilerOptions: {
      target: 'ES2022',
      module: 'NodeNext',
      strict: true,
      noEmit: true,
      skipLibCheck: true,
      types,
      ...compilerOptions,
    },
  });
}
