import data from 'mdn-data/css/properties.json' with { type: 'json' };

interface Facts {
  inherited: boolean;
  /** For a shorthand, the properties that it sets. */
  computed: string | string[];
  initial: string | string[];
}

const FACTS = new Map(Object.entries(data as Record<string, Facts>));

const ALIASES = new Map([
  ['grid-column-gap', 'column-gap'],
  ['grid-row-gap', 'row-gap'],
  ['word-wrap', 'overflow-wrap'],
]);

/** Logical properties, as they work in text that runs from left to right. */
const PHYSICAL: [RegExp, string][] = [
  [/(?<=^(?:inset|margin|padding|border)-)block-start/, 'top'],
  [/(?<=^(?:inset|margin|padding|border)-)block-end/, 'bottom'],
  [/(?<=^(?:inset|margin|padding|border)-)inline-start/, 'left'],
  [/(?<=^(?:inset|margin|padding|border)-)inline-end/, 'right'],
  [/^inset-(?=top|bottom|left|right)/, ''],
  [/(?<=^|^min-|^max-)inline-size$/, 'width'],
  [/(?<=^|^min-|^max-)block-size$/, 'height'],
  [/^border-start-start/, 'border-top-left'],
  [/^border-start-end/, 'border-top-right'],
  [/^border-end-start/, 'border-bottom-left'],
  [/^border-end-end/, 'border-bottom-right'],
];

export const propertyNames = (): Iterable<string> => FACTS.keys();

export const isCustom = (property: string): boolean => property.startsWith('--');

/** Custom and vendor-prefixed properties count as known. */
export function isKnownProperty(property: string): boolean {
  return property.startsWith('-') || FACTS.has(property);
}

export function isInherited(property: string): boolean {
  return isCustom(property) || FACTS.get(property)?.inherited === true;
}

export function initialValue(property: string): string {
  const initial = FACTS.get(property)?.initial;
  // Where it depends on the browser, the data has a key in camel case.
  return typeof initial === 'string' && !/[A-Z]/.test(initial) ? initial : 'initial';
}

/** The properties that a shorthand sets directly, some of which may be shorthands too. */
export function membersOf(property: string): string[] {
  const computed = FACTS.get(property)?.computed;
  if (!Array.isArray(computed)) return [];
  // `grid` once reset the gaps, and the data still says so.
  return property === 'grid' ? computed.filter((name) => !name.endsWith('gap')) : computed;
}

/** The one name for a property that has several. */
export function physicalName(property: string): string {
  const name = ALIASES.get(property) ?? property;
  return PHYSICAL.reduce((result, [pattern, side]) => result.replace(pattern, side), name);
}

const longhands = new Map<string, string[]>();

/** All that a declaration of this property sets. A longhand sets itself. */
export function longhandsOf(property: string): string[] {
  if (!FACTS.has(property)) return [property];
  if (!longhands.has(property)) {
    const members = membersOf(property);
    const all = members.length > 0 ? members.flatMap(longhandsOf) : [physicalName(property)];
    longhands.set(property, all);
  }
  return longhands.get(property) as string[];
}

export function sets(property: string, longhand: string): boolean {
  if (property !== 'all') return longhandsOf(property).includes(longhand);
  return !isCustom(longhand) && longhand !== 'direction' && longhand !== 'unicode-bidi';
}
