import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { execa } from 'execa';
import { afterAll, beforeAll, expect, inject } from 'vitest';

// A consumer's run must not inherit ours, nor the settings of our .npmrc, which npm passes on.
const OURS = [
  /^(?:VITEST|NODE_ENV$|NODE_OPTIONS$|FORCE_COLOR$)/,
  /^npm_(?:package|lifecycle|config_(?:local|legacy_peer_deps|workspaces))/,
];
const INHERITED = Object.entries(process.env).filter(
  ([name]) => !OURS.some((pattern) => pattern.test(name)),
);

/** A project outside the checkout, with the fixtures and the package, for the enclosing suite. */
export function useProject({ packages, node, pnpm = false, source }) {
  const project = {
    folder: '',

    write(file, content) {
      const path = join(project.folder, file);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, typeof content === 'string' ? content : JSON.stringify(content));
    },

    async run(command, ...args) {
      const bins = ['node_modules/.bin', '../tools/node_modules/.bin'].map((bin) =>
        join(project.folder, bin),
      );
      const env = {
        ...Object.fromEntries(INHERITED),
        NO_COLOR: '1',
        PATH: [...bins, process.env.PATH].join(delimiter),
      };
      const options = { cwd: project.folder, env, extendEnv: false, all: true, reject: false };
      const { exitCode, all, shortMessage } = await execa(command, args, options);
      return { exitCode, output: all || (shortMessage ?? '') };
    },

    async succeed(command, ...args) {
      const { exitCode, output } = await project.run(command, ...args);
      expect(exitCode, output).toBe(0);
      return output;
    },
  };

  beforeAll(async () => {
    project.folder = join(
      realpathSync(mkdtempSync(join(tmpdir(), 'expect-assertive-'))),
      'project',
    );
    cpSync(new URL('fixtures', import.meta.url), project.folder, { recursive: true });
    project.write('package.json', { name: 'consumer', private: true, type: 'module' });

    const tools = [node && `node@${node}`, pnpm && 'pnpm@10'].filter(Boolean);
    if (tools.length > 0) {
      project.write('../tools/package.json', { private: true });
      await project.succeed('npm', 'install', '--prefix', '../tools', ...tools);
    }
    const install = pnpm ? ['pnpm', 'add'] : ['npm', 'install', '--prefer-offline'];
    await project.succeed(...install, '--save-dev', source ?? inject('tarball'), ...packages);
  });
  afterAll(() => rmSync(dirname(project.folder), { recursive: true, force: true }));

  return project;
}
