import type { Flow } from './flow.js';
import { isValidValue } from './grammar.js';
import { computeMath } from './math.js';
import { initialValue, longhandsOf, membersOf } from './properties.js';
import { GLOBAL_KEYWORD, joinParts, partsOf, splitParts } from './syntax.js';

/** What a declaration gives one longhand. */
export interface Piece {
  text: string;
  /** The shorthand leaves it out, and so resets it. */
  isImplied?: boolean;
  /** Set when the shorthand cannot be taken apart; `text` is then its whole value. */
  shorthand?: string;
}

/** The values of a shorthand's members. One that is left out is reset; `null` is not known. */
type Split = Map<string, string | null>;

const SIDES = ['top', 'right', 'bottom', 'left'];
const CORNERS = ['top-left', 'top-right', 'bottom-right', 'bottom-left'];
// The type would take `inside` for a name, and the image would take the type's `none`.
const LIST_STYLE = ['list-style-position', 'list-style-type', 'list-style-image'];
const WHITE_SPACE = new Map([
  ['normal', ['collapse']],
  ['pre', ['preserve', 'nowrap']],
  ['pre-line', ['preserve-breaks']],
  ['pre-wrap', ['preserve']],
]);

const BY_SIDE = /^(?:inset|(?:scroll-)?(?:margin|padding)|border-(?:width|style|color))$/;
const BY_AXIS =
  /^(?:(?:grid-)?gap|overflow|overscroll-behavior|(?:inset|(?:scroll-)?(?:margin|padding))-(?:block|inline)|border-(?:block|inline)-(?:width|style|color))$/;
const IN_ANY_ORDER =
  /^(?:border(?:-(?:top|right|bottom|left|(?:block|inline)(?:-start|-end)?))?|column-rule|flex-flow|font-variant|outline|text-decoration|text-wrap)$/;

/** A valid value without variables, by longhand. */
export function expand(property: string, value: string, flowOf?: () => Flow): Map<string, Piece> {
  const members = membersOf(property);
  const forAll = (name: string, piece: (longhand: string) => Piece): [string, Piece][] =>
    longhandsOf(name, flowOf).map((longhand) => [longhand, piece(longhand)]);
  if (members.length === 0 || GLOBAL_KEYWORD.test(value)) {
    return new Map(forAll(property, () => ({ text: value })));
  }

  const split = splitShorthand(property, members, partsOf(value));
  const pieces = members.flatMap((member) => {
    const text = split ? split.get(member) : null;
    if (text === null) return forAll(member, () => ({ text: value, shorthand: property }));
    if (text !== undefined) return [...expand(member, text, flowOf)];
    return forAll(member, (longhand) => ({ text: initialValue(longhand), isImplied: true }));
  });
  return new Map(pieces);
}

function splitShorthand(property: string, members: string[], parts: string[]): Split | undefined {
  if (BY_SIDE.test(property)) {
    const names = SIDES.map((side) => members.find((member) => member.includes(side)) as string);
    return zip(names, aroundBox(parts));
  }
  if (BY_AXIS.test(property)) {
    const isFirst = (member: string): number => Number(/start|row|-x$/.test(member));
    const names = members.toSorted((a, b) => isFirst(b) - isFirst(a));
    return zip(names, aroundBox(parts));
  }
  if (property === 'list-style') return inAnyOrder(LIST_STYLE, parts);
  if (IN_ANY_ORDER.test(property)) return inAnyOrder(members, parts);
  if (property.startsWith('place-')) return splitAlignment(members, parts);
  if (/^grid-(?:area|column|row)$/.test(property)) return splitGridLines(members, parts);
  if (property === 'white-space') {
    return inAnyOrder(members, WHITE_SPACE.get(parts.join(' ').toLowerCase()) ?? parts);
  }
  if (property === 'border-radius') return splitRadius(parts);
  if (property === 'background') return splitBackground(members, parts);
  if (property === 'font') return splitFont(parts);
  return property === 'flex' ? splitFlex(parts) : undefined;
}

function zip(names: string[], values: string[]): Split {
  return new Map(names.map((name, index) => [name, values[index] ?? null]));
}

/** One to four values, clockwise from the top. */
function aroundBox([top = '', right = top, bottom = top, left = right]: string[]): string[] {
  return [top, right, bottom, left];
}

/** Each part goes to the first free member that accepts it, or else joins another, as a second line does. */
function inAnyOrder(members: string[], parts: string[]): Split | undefined {
  const split: Split = new Map();
  for (const part of parts) {
    const withPart = (name: string): string => `${split.get(name) ?? ''} ${part}`.trim();
    const member =
      members.find((name) => !split.has(name) && isValidValue(name, part)) ??
      members.find((name) => split.has(name) && isValidValue(name, withPart(name)));
    if (!member) return undefined;
    split.set(member, withPart(member));
  }
  return split;
}

/** One value stands for both axes. A value may have two words, as `safe center` has. */
function splitAlignment(members: string[], parts: string[]): Split {
  const length = /^(?:first|last|safe|unsafe)$/i.test(parts[0] ?? '') ? 2 : 1;
  const align = joinParts(parts.slice(0, length));
  const justify = joinParts(parts.slice(length)) || align;
  return zip(members, [align, isValidValue(members[1] as string, justify) ? justify : 'start']);
}

/** A line that is left out repeats the name of an earlier one, and is otherwise `auto`. */
function splitGridLines(members: string[], parts: string[]): Split {
  const lines = splitParts(parts, '/').map(joinParts);
  while (lines.length < members.length) {
    const earlier = lines[lines.length === 3 ? 1 : 0] as string;
    lines.push(/^-?[a-z_][\w-]*$/i.test(earlier) ? earlier : 'auto');
  }
  return zip(members, lines);
}

function splitRadius(parts: string[]): Split {
  const slash = parts.includes('/') ? parts.indexOf('/') : parts.length;
  const across = aroundBox(parts.slice(0, slash));
  const down = slash < parts.length ? aroundBox(parts.slice(slash + 1)) : across;
  const radii = across.map((x, corner) => (x === down[corner] ? x : `${x} ${down[corner]}`));
  return zip(
    CORNERS.map((corner) => `border-${corner}-radius`),
    radii,
  );
}

/** The colour and a single image are picked out; the rest is known only if there is none. */
function splitBackground(members: string[], parts: string[]): Split {
  const split: Split = new Map();
  const take = (member: string, from: string[]): string[] => {
    const part = from.find((one) => isValidValue(member, one));
    if (part) split.set(member, part);
    return from.filter((one) => one !== part);
  };
  const layers = take('background-color', parts);
  const hasLayers = layers.includes(',');
  if (!hasLayers && take('background-image', layers).length === 0) return split;

  const isPickedOut = (member: string): boolean =>
    member === 'background-color' || (member === 'background-image' && !hasLayers);
  for (const member of members) if (!isPickedOut(member)) split.set(member, null);
  return split;
}

function splitFont(parts: string[]): Split | undefined {
  const size = parts.findIndex((part) => isValidValue('font-size', part));
  const before = parts.slice(0, size).filter((part) => part.toLowerCase() !== 'normal');
  const split = inAnyOrder(['font-style', 'font-weight', 'font-stretch', 'font-variant'], before);
  if (size === -1 || !split) return undefined;

  const hasHeight = parts[size + 1] === '/';
  split.set('font-size', parts[size] as string);
  if (hasHeight) split.set('line-height', parts[size + 2] as string);
  return split.set('font-family', joinParts(parts.slice(size + (hasHeight ? 3 : 1))));
}

function splitFlex(parts: string[]): Split {
  const all = parts[0]?.toLowerCase() === 'none' ? ['0', '0', 'auto'] : parts;
  const factors = all.filter((part) => !Number.isNaN(Number(computeMath(part))));
  const [grow = '1', shrink = '1', unitless] = factors;
  const basis = all.find((part) => !factors.includes(part)) ?? unitless ?? '0%';
  return zip(['flex-grow', 'flex-shrink', 'flex-basis'], [grow, shrink, basis]);
}
