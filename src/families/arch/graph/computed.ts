import { readdirSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { kindOf, realPath } from '../paths.js';
import { isTestFileName } from '../select/conventions.js';

/**
 * The files that a partly computed import may load, such as `/app/locales/*.js` for
 * `` import(`./locales/${name}.js`) ``. As in Vite, a computed part stands for a single name.
 */
export function filesOfTemplate(template: string): string[] {
  const start = dirname(`${template.split('*')[0]}*`);
  const segments = template.slice(start.length).split(sep).filter(Boolean);
  const last = segments.pop() ?? '';

  let folders = [start];
  for (const segment of segments) {
    folders = folders.flatMap((folder) => entriesLike(folder, escaped(segment)));
  }
  // The extension may be left out, or be `.js` for a TypeScript file.
  const stem = escaped(last.replace(/\.[cm]?jsx?$/, ''));
  const ending = /\.\w+$/.test(last) ? '(?:\\.[cm]?[jt]sx?)' : '(?:\\.[cm]?[jt]sx?|\\.json)';
  return folders
    .flatMap((folder) => entriesLike(folder, `${escaped(last)}|${stem}${ending}`))
    .flatMap((path) => (kindOf(path) === 'folder' ? entriesLike(path, 'index\\.\\w+') : [path]))
    .filter((path) => kindOf(path) === 'file' && !isTestFileName(path))
    .map(realPath);
}

function entriesLike(folder: string, source: string): string[] {
  if (kindOf(folder) !== 'folder') return [];
  const pattern = new RegExp(`^(?:${source})$`);
  return readdirSync(folder)
    .filter((name) => pattern.test(name) && name !== 'node_modules')
    .map((name) => join(folder, name));
}

function escaped(segment: string): string {
  return segment.replace(/[$()+.?[\\\]^{|}]/g, '\\$&').replaceAll('*', '.*');
}
