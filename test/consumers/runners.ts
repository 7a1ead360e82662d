// How to run tests and check types in a consumer's project, for each runner.

export const vitest = {
  setup: 'expect-assertive/setup',
  jestDom: '@testing-library/jest-dom/vitest',
  typeStyles: [{ types: ['node'], runner: "export { expect } from 'vitest';" }],

  run(project, files, { setupFiles = [vitest.setup], environment = 'node', globals = true } = {}) {
    const test = { include: [files], setupFiles, environment, globals };
    project.write('vitest.config.ts', `export default ${JSON.stringify({ test })};`);
    return project.run('vitest', 'run', '--reporter=dot');
  },
};

export const jest = {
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
