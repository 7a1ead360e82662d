import data from 'mdn-data/css/properties.json' with { type: 'json' };
import { groupOf, isLogical, LEFT_TO_RIGHT, physicalName, type Flow } from './flow.js';
import { remember } from './remember.js';

interface Facts {
  inherited: boolean;
  /** For a shorthand, the properties that it sets. */
  computed: string | string[];
  initial: string | string[];
}

const FACTS = new Map(Object.entries(data as Record<string, Facts>));

const ALIASES = new Map([
  ['color-adjust', 'print-color-adjust'],
  ['grid-column-gap', 'column-gap'],
  ['grid-row-gap', 'row-gap'],
  ['word-wrap', 'overflow-wrap'],
]);

/** Shorthands that the data takes for longhands. */
const MEMBERS = new Map([
  [
    'font-variant',
    ['ligatures', 'caps', 'numeric', 'east-asian', 'alternates', 'position', 'emoji'].map(
      (kind) => `font-variant-${kind}`,
    ),
  ],
  ['white-space', ['white-space-collapse', 'text-wrap-mode']],
]);

/** Browsers take these with `-webkit-` before them for the same. */
const ALSO_PREFIXED =
  /^(?:align-(?:content|items|self)|animation.*|appearance|backface-visibility|background-(?:clip|origin|size)|border-.*radius|box-(?:shadow|sizing)|clip-path|column(?:s|-count|-gap|-width)|filter|flex.*|justify-content|mask(?:-clip|-image|-origin|-position|-repeat|-size)?|order|print-color-adjust|text-size-adjust|transform.*|transition.*|user-select)$/;

/** Chromium has these, and the data has not. */
const UNLISTED =
  /^(?:app-region|buffered-rendering|color-rendering|speak|view-transition-group|(?:column-|row-)?rule(?:-(?:break|color|inset(?:-cap|-junction)?(?:-start|-end)?|overlap|style|visibility-items|width))?)$/;

export const propertyNames = (): Iterable<string> => FACTS.keys();

export const isCustom = (property: string): boolean => property.startsWith('--');

/** Custom and vendor-prefixed properties count as known. */
export function isKnownProperty(property: string): boolean {
  return (
    property.startsWith('-') ||
    FACTS.has(property) ||
    ALIASES.has(property) ||
    UNLISTED.test(property)
  );
}

/** A declaration of `-webkit-appearance`, and the one of `appearance` that it also is. */
export function withStandardTwin<One extends { property: string }>(declaration: One): One[] {
  const property = /^-webkit-(.+)/.exec(declaration.property)?.[1] ?? '';
  return ALSO_PREFIXED.test(property) ? [declaration, { ...declaration, property }] : [declaration];
}

export function isInherited(property: string): boolean {
  return isCustom(property) || FACTS.get(property)?.inherited === true;
}

export function initialValue(property: string): string {
  // The data has `auto`, which is `currentcolor` in browsers.
  if (property === 'outline-color') return 'currentcolor';
  const initial = FACTS.get(property)?.initial;
  // Where it depends on the browser, the data has a key in camel case.
  return typeof initial === 'string' && !/[A-Z]/.test(initial) ? initial : 'initial';
}

/** The properties that a shorthand sets directly, some of which may be shorthands too. */
export function membersOf(property: string): string[] {
  const computed = MEMBERS.get(property) ?? FACTS.get(property)?.computed;
  if (!Array.isArray(computed)) return [];
  // `grid` once reset the gaps, and the data still says so.
  return property === 'grid' ? computed.filter((name) => !name.endsWith('gap')) : computed;
}

const longhands = new Map<string, string[]>();

/** All that a declaration of this property sets, by their own names. A longhand sets itself. */
function ownLonghandsOf(property: string): string[] {
  const members = longhands.get(property) ?? membersOf(property).flatMap(ownLonghandsOf);
  if (members.length === 0) return [ALIASES.get(property) ?? property];
  longhands.set(property, members);
  return members;
}

/** The same by their physical names. The flow is asked for only if it matters. */
export function longhandsOf(property: string, flowOf = (): Flow => LEFT_TO_RIGHT): string[] {
  return ownLonghandsOf(property).map((name) =>
    isLogical(name) ? physicalName(name, flowOf()) : name,
  );
}

export const groupsOf = remember(5000, (property) => new Set(longhandsOf(property).map(groupOf)));

export function sets(property: string, longhand: string, flowOf?: () => Flow): boolean {
  if (property === 'all') {
    return !isCustom(longhand) && longhand !== 'direction' && longhand !== 'unicode-bidi';
  }
  // The flow follows from `direction`, so it must not be needed to say what sets that.
  const isInGroup = groupsOf(property).has(groupOf(longhand));
  return isInGroup && longhandsOf(property, flowOf).includes(longhand);
}
