import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Ships the licence of every package that has code in the bundles. */
export function writeLicences(bundledFiles) {
  const folders = bundledFiles.map((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file)?.[0]);
  const notices = [...new Set(folders)].filter(Boolean).map(notice);
  const text = ['# Licences of bundled packages', ...[...new Set(notices)].sort()].join('\n\n');
  writeFileSync('dist/THIRD-PARTY-LICENCES.md', `${text}\n`);
}

function notice(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json')));
  const file = readdirSync(folder).find((entry) => /^(?:licen[cs]e|copying)/i.test(entry));
  const text = file
    ? readFileSync(join(folder, file), 'utf8').trim()
    : `Published under the ${license} licence by ${author?.name ?? author ?? 'its authors'}.`;
  return `## ${name} ${version} (${license})\n\n${text}`;
}
