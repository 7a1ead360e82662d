import { describe, expect, test } from 'vitest';
import { useProject } from './project.js';
import { jest, vitest } from './runners.js';

const NEST = ['core', 'common', 'platform-express', 'swagger'].map((name) => `@nestjs/${name}@12`);
const REPORTER = 'expect-assertive/openapi-reporter';
const FILES = 'openapi/reporter/*.test.cjs';

const TABLE = `
OpenAPI coverage of openapi/reporter/api.yaml: 3 of 4 operations (75%), 3 of 6 statuses

  Operation           Checked  Not checked
  POST /users         4XX      201
  GET /users/{id}     200      404
  DELETE /users/{id}  -        204
`;

describe('OpenAPI', () => {
  const project = useProject({
    packages: [
      'vitest@4',
      'jest@30',
      'typescript@5',
      '@types/node@20',
      'supertest@7',
      ...NEST,
      'reflect-metadata',
      'rxjs@7',
    ],
  });

  test('NestJS is held to the document that it generates', async () => {
    await project.succeed('tsc', '-p', 'openapi/nest');
    const { exitCode, output } = await vitest.run(project, 'openapi/nest/*.test.js');
    expect(exitCode, output).toBe(0);
    expect(output).toContain('3 passed');
  });

  function inVitest(options, ...flags) {
    const reporters = ['dot', [REPORTER, options]];
    const test = { include: [FILES], setupFiles: [vitest.setup], globals: true, reporters };
    project.write('vitest.config.ts', `export default ${JSON.stringify({ test })};`);
    return project.run('vitest', 'run', '--maxWorkers=2', ...flags);
  }

  function inJest(options, ...flags) {
    const reporters = ['default', [REPORTER, options]];
    project.write('jest.config.json', {
      testMatch: [`<rootDir>/${FILES}`],
      setupFilesAfterEnv: [jest.setup],
      reporters,
    });
    return project.run('jest', ...flags);
  }

  test.each([
    ['Vitest, with processes', inVitest, ['--pool=forks'], 75],
    ['Vitest, with threads', inVitest, ['--pool=threads'], 76],
    // Without its cache of timings, Jest does not take the files for too quick to share out.
    ['Jest, with workers', inJest, ['--maxWorkers=2', '--no-cache'], 76],
    ['Jest, in one process', inJest, ['--runInBand'], 75],
  ])('the reporter in %s', async (_, run, flags, minimum) => {
    const { exitCode, output } = await run({ minimum }, ...flags);
    const isMet = minimum <= 75;
    expect(output).toContain(TABLE.trim());
    expect(output).toContain('3 passed');
    expect(output.includes(`were checked, but the minimum is ${minimum}%.`)).toBe(!isMet);
    expect(exitCode, output).toBe(isMet ? 0 : 1);
  });

  test('the matchers work in Jest', async () => {
    const { exitCode, output } = await jest.run(project, 'families/{openapi,schema}.test.cjs');
    expect(exitCode, output).toBe(0);
  });
});
