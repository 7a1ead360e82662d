import { plural, show, UsageError } from '../../../core/index.js';
import type { Part } from '../part.js';
import type { Outline } from './outline.js';
import { decodePercent, nest, pairsIn, type Decode, type Pair, type Untyped } from './pairs.js';
import { typed } from './typed.js';

/** How a parameter is written. */
export interface Style {
  name: string;
  style: string;
  explode: boolean;
  /** What stands between its items, as it is sent. */
  separator: RegExp;
}

/** A parameter's value or why it has none, and the names that it was read from. */
export type Reading = ({ value: unknown } | { problem: string }) & { names?: string[] };

const SEPARATORS: Record<string, RegExp> = {
  simple: /,/,
  label: /,/,
  matrix: /,/,
  form: /,/,
  cookie: /,/,
  deepObject: /,/,
  spaceDelimited: /%20|[ +]/,
  pipeDelimited: /%7c|\|/i,
};

/** 2.0 does not say how these are escaped. */
const COLLECTION_FORMATS: Record<string, RegExp> = {
  csv: /%2c|,/i,
  multi: /,/,
  ssv: /%20|[ +]/,
  tsv: /%09|\t/,
  pipes: /%7c|\|/i,
};

/** Of a parameter, a header or an encoding. `place` is the parameter's `in`. */
export function styleOf(part: Part, name: string, place: string, isSwagger: boolean): Style {
  const usual = place === 'path' || place === 'header' ? 'simple' : 'form';
  const [keyword, known] = isSwagger
    ? ['collectionFormat', COLLECTION_FORMATS]
    : ['style', SEPARATORS];
  const style = part.text(keyword) ?? (isSwagger ? 'csv' : usual);
  const separator = Object.hasOwn(known, style) ? known[style] : undefined;
  if (!separator) {
    throw new UsageError(
      `The ${keyword} ${show(style)} at ${part.place} is not one of ${Object.keys(known).join(', ')}.`,
    );
  }
  if (isSwagger) return { name, style: usual, explode: style === 'multi', separator };
  const explode = part.raw('explode') ?? (style === 'form' || style === 'cookie');
  return { name, style, explode: explode === true, separator };
}

/** A parameter that is known by its position: one in the path, or a header. */
export function readPositional(
  text: string,
  style: Style,
  outline: Outline,
  decode: Decode,
): Reading {
  if (style.style === 'matrix') {
    const pairs = text.startsWith(';') ? pairsIn(text, ';', decodePercent) : [];
    return (
      readNamed(pairs, style, outline, decode) ?? {
        problem: `must start with ";${style.name}=", received ${show(text)}`,
      }
    );
  }
  if (style.style !== 'label') return { value: split(text, style, outline, decode) };
  if (!text.startsWith('.')) return { problem: `must start with ".", received ${show(text)}` };
  return {
    value: split(
      text.slice(1),
      style.explode ? { ...style, separator: /\./ } : style,
      outline,
      decode,
    ),
  };
}

/** A parameter among names and values: a query, cookies or a form. `pairs` has no other parameter's. */
export function readNamed(
  pairs: readonly Pair[],
  style: Style,
  outline: Outline,
  decode: Decode,
): Reading | undefined {
  const { name, explode } = style;
  const isDeep = style.style === 'deepObject';
  const own = pairs.filter(([key]) => key === name || (isDeep && key.startsWith(`${name}[`)));
  const names = own.map(([key]) => key);
  const [first] = own;

  if (!first) {
    if (!explode || isDeep || !outline.types.has('object')) return undefined;
    // Each property goes by its own name.
    const declared = new Set(outline.propertyNames());
    const isPresent = pairs.some(([key]) => declared.size === 0 || declared.has(key));
    if (!isPresent) return undefined;
    const value = typed(
      nest(pairs, decode, () => true),
      outline,
    );
    return { value, names: [...declared] };
  }
  if (isDeep || explode || !(outline.types.has('array') || outline.types.has('object'))) {
    const members = nest(
      own.map(([key, value]) => [`_${key.slice(name.length)}`, value]),
      decode,
      () => false,
    );
    return { value: typed(members.get('_') ?? '', outline), names };
  }
  if (own.length > 1) {
    return {
      problem: `must be sent once, as it is not exploded, but is sent ${plural(own.length, 'time')}`,
      names,
    };
  }
  return { value: split(first[1], style, outline, decode), names };
}

function split(
  text: string,
  { separator, explode }: Style,
  outline: Outline,
  decode: Decode,
): unknown {
  const { types } = outline;
  const items = text === '' ? [] : text.split(separator);
  const shapes: Untyped[] = [];
  if (types.has('array')) shapes.push(items.map(decode));
  if (types.has('object')) shapes.push(...objectsIn(items, explode, decode));
  const readings = shapes.map((shape) => typed(shape, outline));
  return outline.choose([...readings, typed(decode(text), outline, { isItem: true })]);
}

/** From `a=1,b=2` if exploded, and otherwise from `a,1,b,2`. */
function objectsIn(items: string[], explode: boolean, decode: Decode): Untyped[] {
  const texts = explode
    ? items.flatMap((item) => /^([^=]*)=([^]*)$/.exec(item)?.slice(1) ?? [])
    : items;
  if (explode ? texts.length < items.length * 2 : texts.length % 2 === 1) return [];
  const members = new Map<string, Untyped>();
  for (let at = 0; at < texts.length; at += 2) {
    members.set(decode(texts[at] as string), decode(texts[at + 1] as string));
  }
  return [members];
}
