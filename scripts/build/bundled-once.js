// hast-util-select imports it too, and must stay out of the chunk that every selector loads.
const COPIED_ON_PURPOSE = 'node_modules/css-selector-parser/';

/**
 * An import that goes round a folder's `index.ts` copies that file, and every library that it uses,
 * into the importer's chunk. `outputs` are the entries of esbuild's `metafile.outputs`.
 */
export function checkBundledOnce(outputs) {
  const chunksOf = new Map();
  for (const [chunk, { inputs }] of outputs) {
    for (const file of Object.keys(inputs).filter((input) =>
      /^(?:src|node_modules)\//.test(input),
    )) {
      chunksOf.set(file, [...(chunksOf.get(file) ?? []), chunk]);
    }
  }
  const copies = [...chunksOf]
    .filter(([file, chunks]) => chunks.length > 1 && !file.startsWith(COPIED_ON_PURPOSE))
    .map(([file, chunks]) => `  ${file}: ${chunks.join(', ')}`);
  if (copies.length === 0) return;
  throw new Error(
    `These files are in more than one chunk. Import them through their folder's index.js.\n${copies.join('\n')}`,
  );
}
