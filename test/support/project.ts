import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

/** Writes files, given as text, bytes or JSON data, under the working folder or another. */
export function write(files, root = '.') {
  for (const [name, content] of Object.entries(files)) {
    const isData = typeof content !== 'string' && !Buffer.isBuffer(content);
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), isData ? JSON.stringify(content) : content);
  }
}

/** Makes a project in a temporary folder, which is the working folder until the test ends. */
export function project(files, links = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'project-')));
  const previous = process.cwd();
  process.chdir(root);
  onTestFinished(() => {
    process.chdir(previous);
    rmSync(root, { recursive: true });
  });

  write(files);
  for (const [name, target] of Object.entries(links)) {
    mkdirSync(dirname(name), { recursive: true });
    symlinkSync(target, name);
  }
  return root;
}

/** The text of a file that imports each specifier on a line of its own. */
export function importing(...specifiers) {
  return specifiers.map((specifier) => `import '${specifier}';\n`).join('');
}

/** A message with the working folder's path, which differs in every run, put as `<root>`. */
export function rootless(message) {
  return message.replaceAll(process.cwd(), '<root>');
}
