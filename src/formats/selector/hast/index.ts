import type { Element } from 'hast';
import { matches, selectAll } from 'hast-util-select';

// A chunk of its own: hast-util-select takes longer to load than most assertions take to run.

// It takes time quadratic in its matches, so it gets a few elements at a time.
const BATCH = 200;

/** An attribute that hast does not know: for the others it expects numbers, booleans and lists. */
export const RAW_ATTRIBUTE = 'raw';

/** The values that pass an attribute selector on `RAW_ATTRIBUTE`. */
export function keepValues(values: readonly string[], selector: string): string[] {
  const standIns = values.map((value): Element => {
    return { type: 'element', tagName: 'x', properties: { [RAW_ATTRIBUTE]: value }, children: [] };
  });
  const kept: string[] = [];
  for (let start = 0; start < standIns.length; start += BATCH) {
    const children = standIns.slice(start, start + BATCH);
    for (const { properties } of selectAll(selector, { type: 'root', children })) {
      kept.push(properties[RAW_ATTRIBUTE] as string);
    }
  }
  return kept;
}

export function isRightToLeft(text: string): boolean {
  const children = [{ type: 'text' as const, value: text }];
  return matches(':dir(rtl)', { type: 'element', tagName: 'bdi', properties: {}, children });
}
