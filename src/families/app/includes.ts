import { readFileSync, statSync } from 'node:fs';
import { dirname, extname, join, resolve } from 'node:path';
import type { RenderedTemplate, TemplateFiles } from '../../http/response/index.js';

/** How EJS, Pug, Nunjucks, Liquid and Handlebars name another template. */
const INCLUDE = /(?:\b(?:include|extends|layout|render)\b|\{\{~?#?>)[ \t(]{0,4}['"`]?([\w./-]+)/g;

/** Whether the source of a template, or of one that it includes, names the template `wanted`. */
export function mayInclude({ name, files }: RenderedTemplate, wanted: string): boolean {
  if (!files) return false;
  const targets = filesCalled(wanted, files.folders, files);
  const reached = new Set(filesCalled(name, files.folders, files));
  // The set grows while it is walked, which takes the place of recursion.
  for (const file of targets.length > 0 ? reached : []) {
    const folders = [
      dirname(file),
      ...files.folders.flatMap((one) => [one, join(one, 'partials')]),
    ];
    for (const [, included = ''] of readFileSync(file, 'utf8').matchAll(INCLUDE)) {
      for (const found of filesCalled(included, folders, files)) reached.add(found);
    }
  }
  return targets.some((target) => reached.has(target));
}

function filesCalled(
  name: string,
  folders: readonly string[],
  { extension }: TemplateFiles,
): string[] {
  const file = extname(name) ? name : name + extension;
  return folders.map((folder) => resolve(join(folder, file))).filter(isFile);
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
