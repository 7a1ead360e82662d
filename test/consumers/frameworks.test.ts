import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { serve } from '../support/http.js';
import { useProject } from './project.js';
import { vitest } from './runners.js';

const nest = (major) =>
  ['common', 'core', 'testing', 'platform-express', 'platform-fastify'].map(
    (name) => `@nestjs/${name}@${major}`,
  );
const IN_BOTH = `vitest@4 supertest@7 express@5 express-session@1 zod@4 reflect-metadata@0.2 rxjs@7
  class-validator@0.15 class-transformer@0.5 @hapi/hapi@21 joi@18 celebrate@16 yup@1 @trpc/server@11
  elysia@1`.split(/\s+/);

const CONSUMERS = {
  'NestJS 11, h3 1, React Router 7 and SvelteKit 2, on Node 20': {
    packages: [
      ...nest(11),
      ...['h3@1', 'react-router@7', '@sveltejs/kit@2', 'fastify@5'],
      ...['jest@30', 'ts-jest@29', 'typescript@5', '@types/jest@30', '@types/node@20'],
    ],
    files: 'frameworks/*.test.js',
    recipes: ['NestJS under Jest', 'Fastify', 'A Lambda handler'],
  },
  'NestJS 12, h3 2, React Router 8, SvelteKit 3 and Next.js 16, on Node 24': {
    node: 24,
    packages: [
      ...nest(12),
      ...['h3@2', 'react-router@8', '@sveltejs/kit@3', 'next@16'],
      ...['bun@1', 'hono@4', '@playwright/test@1'],
    ],
    files: 'frameworks/**/*.test.js',
    recipes: ['Next.js route handlers', 'Hono under Bun', 'Playwright'],
  },
};

/** The sections of the page. A block that opens with a file's name is that file. */
const RECIPES = new Map(
  readFileSync('docs/recipes.md', 'utf8')
    .split(/^## /m)
    .slice(1)
    .map((section) => {
      const blocks = [...section.matchAll(/^```(\w+)\n([^]*?)^```$/gm)];
      const recipe = {
        command: blocks.find(([, language]) => language === 'sh')[2].replace(/^npx /, ''),
        files: blocks
          .filter(([, language]) => language !== 'sh')
          .map(([, , code]) => [/^(?:\/\/|#) (\S+)\n/.exec(code)[1], code]),
      };
      return [section.slice(0, section.indexOf('\n')), recipe];
    }),
);

async function freePort() {
  const { url, close } = await serve(() => undefined);
  await close();
  return new URL(url).port;
}

test('every recipe is run', () => {
  const run = Object.values(CONSUMERS).flatMap(({ recipes }) => recipes);
  expect(run.toSorted()).toEqual([...RECIPES.keys()].toSorted());
});

describe.each(Object.entries(CONSUMERS))('%s', (_, { packages, files, recipes, node }) => {
  const project = useProject({ packages: [...IN_BOTH, ...packages], node });

  test('the frameworks and validators work', async () => {
    const { exitCode, output } = await vitest.run(project, files);
    expect(exitCode, output).toBe(0);
  });

  test.each(recipes)('the recipe for %s works as it is written', async (title) => {
    const { command, files: sources } = RECIPES.get(title);
    const folder = `recipes/${title.replace(/\W+/g, '-')}`;
    // As `nest new` makes it; the others are ES modules.
    const isNest = title.startsWith('NestJS');
    project.write(`${folder}/package.json`, { type: isNest ? 'commonjs' : 'module' });
    if (isNest) {
      const decorators = { experimentalDecorators: true, emitDecoratorMetadata: true };
      const compilerOptions = {
        module: 'commonjs',
        target: 'ES2023',
        skipLibCheck: true,
        ...decorators,
      };
      project.write(`${folder}/tsconfig.json`, { compilerOptions });
    }
    for (const [name, code] of sources) project.write(`${folder}/${name}`, code);

    const script = `cd ${folder} && PORT=${await freePort()} ${command}`;
    const output = await project.succeed('sh', '-c', script);
    expect(output).toMatch(/\b[1-9]\d* pass/);
  });
});
