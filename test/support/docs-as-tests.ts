import { fileURLToPath } from 'node:url';

const SUPPORT = fileURLToPath(new URL('./messages.ts', import.meta.url));
const BLOCK = /^```(\w+)(?: (\w+))?\n([^]*?)^```$/gm;
const IMPORT = /^import [^;]*;$/gm;

/**
 * A Vite plugin that turns a Markdown page into a test file. The word after a `ts` fence says how:
 *
 * - none: the block is a test;
 * - `fails`: it must throw exactly what the next `text` block shows;
 * - `setup`: it runs at the top level, so later blocks see its names, and it may call `test`;
 * - `config`: it is a configuration file or a declaration, which the consumer tests cover.
 */
export function docsAsTests() {
  return {
    name: 'docs-as-tests',
    enforce: 'pre',
    async transform(markdown, id) {
      if (!id.endsWith('.md')) return undefined;
      const { transform } = await import('esbuild');
      return (await transform(toTestFile(markdown), { loader: 'ts' })).code;
    },
  };
}

function toTestFile(markdown) {
  const blocks = [...markdown.matchAll(BLOCK)];
  const imports = new Set([`import * as docs from ${JSON.stringify(SUPPORT)};`]);
  const parts = [];

  for (const [index, { 1: language, 2: role, 3: code, index: offset }] of blocks.entries()) {
    if (language !== 'ts' || role === 'config') continue;
    for (const [statement] of code.matchAll(IMPORT)) imports.add(statement);
    const body = code.replace(IMPORT, '');
    const title = `'the example at line ${markdown.slice(0, offset).split('\n').length}'`;

    if (role === 'setup') {
      parts.push(body);
    } else if (role === 'fails') {
      const shown = JSON.stringify(blocks[index + 1]?.[3].trimEnd());
      parts.push(`test(${title}, async () => {
        expect(await docs.failure(async () => { ${body} })).toBe(${shown});
      });`);
    } else {
      parts.push(`test(${title}, async () => { ${body} });`);
    }
  }
  const globals = `import * as vitest from 'vitest'; Object.assign(globalThis, vitest);`;
  return [globals, ...imports, ...parts].join('\n');
}
