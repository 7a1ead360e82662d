import parseValue from 'postcss-value-parser';
import {
  attributeOf,
  hasAttribute,
  htmlName,
  type Element,
  type Page,
} from '../html-tree/index.js';
import { parseSheet, sheetOfElement, type Sheet } from './sheets.js';
import { meaningful, nodesOf } from './syntax.js';

/** Where a page or a sheet takes in CSS from elsewhere. Nothing is ever fetched. */
export interface Link {
  url: string;
  media?: string;
  supports?: string;
  /** `''` for a layer without a name. */
  layer?: string;
}

export type Source = Sheet | Link;

/** These serve `@font-face` rules and nothing else, but for fonts of icons. */
const FONT_SERVICE = /^(?:https?:)?\/\/fonts\.(?:googleapis\.com|bunny\.net)\/css(?!.*Material)/;
/** Tailwind's build for browsers writes its sheet once the page has loaded. */
const WRITES_STYLES = /cdn\.tailwindcss\.com|@tailwindcss\/browser/;

/** The place before all of a page's own styles, for given sheets that no link stands for. */
export const AT_START: Link = { url: '' };

const knownImports = new WeakMap<Sheet, Map<number, Link>>();

export const isLink = (source: Source): source is Link => 'url' in source;

export const maySetStyles = ({ url }: Link): boolean => !FONT_SERVICE.test(url);

/** The `<style>` elements and the links, in the order of the cascade. */
export function sourcesOfPage(page: Page): Source[] {
  return page.elements.flatMap((one) => sheetOfElement(one, page) ?? linkOfElement(one) ?? []);
}

function linkOfElement(element: Element): Link | undefined {
  const name = htmlName(element);
  const url = attributeOf(element, name === 'script' ? 'src' : 'href');
  if (!url) return undefined;
  if (name === 'script') return WRITES_STYLES.test(url) ? { url } : undefined;
  if (name !== 'link' || hasAttribute(element, 'disabled')) return undefined;

  // A sheet that must not hold up the page is switched on by its `onload`.
  const onload = attributeOf(element, 'onload') ?? '';
  const rel = attributeOf(element, 'rel') ?? '';
  if (!/\bstylesheet\b/i.test(`${rel} ${onload}`) || /\balternate\b/i.test(rel)) return undefined;
  return { url, media: /\bmedia\b/.test(onload) ? undefined : attributeOf(element, 'media') };
}

/** A sheet's `@import` rules, by their index in it. Browsers pass over one after another rule. */
export function importsOf(sheet: Sheet): Map<number, Link> {
  const imports = knownImports.get(sheet) ?? new Map<number, Link>();
  if (knownImports.has(sheet)) return imports;

  for (const [index, node] of parseSheet(sheet).nodes.entries()) {
    if (node.type === 'comment') continue;
    if (node.type !== 'atrule' || node.nodes) break;
    if (node.name.toLowerCase() === 'import') imports.set(index, readImport(node.params));
  }
  knownImports.set(sheet, imports);
  return imports;
}

function readImport(prelude: string): Link {
  const [target, ...rest] = meaningful(nodesOf(prelude));
  const take = (name: string): string | undefined => {
    const [next] = rest;
    if (next?.value.toLowerCase() !== name) return undefined;
    rest.shift();
    return next.type === 'function' ? parseValue.stringify(next.nodes) : '';
  };
  const url = (target?.type === 'function' ? target.nodes[0] : target)?.value ?? '';
  const [layer, supports] = [take('layer'), take('supports')];
  return { url, layer, supports, media: rest[0] && prelude.slice(rest[0].sourceIndex) };
}

/**
 * Says which of the given sheets each link stands for. `isAll` is for a single text, which holds all
 * that the page links to. A link that is missing from the result has not been read.
 */
export function placeSheets(sources: Source[], given: Sheet[], isAll: boolean): Map<Link, Sheet[]> {
  const all = sources.flatMap((one) => (isLink(one) ? one : [...importsOf(one).values()]));
  const links = all.some(maySetStyles) ? all.filter(maySetStyles) : [AT_START];
  const paired = pair(links, given, true) ?? pair(all, given, true) ?? pair(links, given, false);
  if (paired) return paired;

  // Which is which cannot be told, so all stand at the first link that is for every medium.
  const first = links.find(({ media }) => /^(?:all|screen)?$/i.test(media ?? ''));
  const isComplete = isAll || given.length > links.length;
  const placed = new Map<Link, Sheet[]>(isComplete ? links.map((link) => [link, []]) : []);
  return placed.set(isComplete && first ? first : AT_START, given);
}

/** One sheet for each link, with what a sheet imports just before it; or `undefined`. */
function pair(links: Link[], given: Sheet[], withImports: boolean): Map<Link, Sheet[]> | undefined {
  const placed = new Map<Link, Sheet[]>();
  const open = [...links];
  for (const sheet of given.toReversed()) {
    const link = open.pop();
    if (!link) return undefined;
    placed.set(link, [sheet]);
    if (withImports) open.push(...[...importsOf(sheet).values()].filter(maySetStyles));
  }
  return open.length === 0 ? placed : undefined;
}
