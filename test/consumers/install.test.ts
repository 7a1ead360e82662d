import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import manifest from '../../package.json';
import { useProject } from './project.js';
import { vitest } from './runners.js';

describe('installed alone', () => {
  const project = useProject({ packages: [] });
  const evaluate = (type, code) => project.succeed('node', `--input-type=${type}`, '--eval', code);

  test('it adds under 20 MB', () => {
    const folder = join(project.folder, 'node_modules');
    const sizes = readdirSync(folder, { recursive: true }).map(
      (file) => statSync(join(folder, file)).size,
    );
    const megabytes = sizes.reduce((sum, size) => sum + size) / 1e6;
    console.log(`node_modules: ${megabytes.toFixed(1)} MB`);
    expect(megabytes).toBeLessThan(20);
  });

  test('the matchers and helpers load no chunk but the core', async () => {
    const output = await evaluate(
      'module',
      `import 'expect-assertive';
       import 'expect-assertive/matchers';
       import { createRequire } from 'node:module';
       const loaded = Object.keys(createRequire(import.meta.url).cache);
       console.log(loaded.map((file) => file.split(/[\\\\/]/).at(-1)).sort().join());`,
    );
    expect(output).toBe('core.cjs,index.cjs,matchers.cjs');
  });

  test('import and require share one configuration', async () => {
    const output = await evaluate(
      'commonjs',
      `require('expect-assertive').configure({ timeout: 7 });
       import('expect-assertive').then(({ configure }) => console.log(String(configure({}).timeout)));`,
    );
    expect(output).toBe('7');
  });

  test('its declarations are complete without skipLibCheck', async () => {
    await project.succeed('npm', 'install', '--save-dev', 'typescript@5', '@types/node@20');
    project.write(
      'entry.ts',
      "export * from 'expect-assertive';\nexport * from 'expect-assertive/matchers';",
    );
    const flags = ['--noEmit', '--strict', '--module', 'nodenext', '--lib', 'es2022'];
    await project.succeed('tsc', ...flags, 'entry.ts');
  });
});

describe('with the oldest oxc that we admit', () => {
  const oldest = Object.entries(manifest.dependencies).map(
    ([name, range]) => `${name}@${/[\d.]+/.exec(range)[0]}`,
  );
  const project = useProject({ packages: ['vitest@4', '--save-exact', ...oldest] });

  test('the import rules work', async () => {
    expect(existsSync(join(project.folder, 'node_modules/expect-assertive/node_modules'))).toBe(
      false,
    );
    const { exitCode, output } = await vitest.run(project, 'families/arch.test.cjs');
    expect(exitCode, output).toBe(0);
  });
});

describe('installed from a git URL', () => {
  const source = `git+${pathToFileURL(process.cwd())}`;
  const project = useProject({
    source,
    packages: ['vitest@4', 'express@5', 'supertest@7', 'hono@4'],
  });

  test('it builds itself and works', async () => {
    const { exitCode, output } = await vitest.run(project, 'apps/*.test.ts');
    expect(exitCode, output).toBe(0);
  });
});
