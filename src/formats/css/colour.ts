import { color, type ColorData } from '@csstools/css-color-parser';
import { parseComponentValue } from '@csstools/css-parser-algorithms';
import { tokenize } from '@csstools/css-tokenizer';
import { remember } from './remember.js';
import { GLOBAL_KEYWORD } from './syntax.js';

const MAY_BE_COLOUR = /^(?:#|[a-z]+$|(?:rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch)|color(?:-mix)?)\()/i;
const CURRENT_COLOUR = /(?<=^|[\s,(])currentcolor(?=$|[\s,)])/gi;
// A mix of the current colour grows with each element that it is inherited through.
const LONGEST_COLOUR = 500;

/** One spelling for a colour in any notation, and `undefined` for anything else. */
export const plainColour = remember(5000, (text): string | undefined => {
  const own = MAY_BE_COLOUR.test(text) ? parseColour(text) : undefined;
  const inRgb = own && parseColour(`color(from ${text} srgb r g b)`);
  if (!own || !inRgb || typeof own.alpha !== 'number') return undefined;

  // The old notations end at the edge of sRGB. The others go beyond it, as much of Tailwind does.
  const isClipped = /^(?:rgb|hsl|hwb)/i.test(text);
  const channels = inRgb.channels.map((one) => (isClipped ? Math.min(Math.max(one, 0), 1) : one));
  // The conversion leaves noise in the last digits, which must not decide how 127.5 is rounded.
  const bytes = [...channels, own.alpha].map((one) => Math.round((one || 0) * 255 + 1e-6));
  return `rgba(${bytes.join(',')})`;
});

/** `current` is called only if the value has a `currentcolor`. */
export function withCurrentColour(value: string, current: () => string | undefined): string {
  const colour = value.search(CURRENT_COLOUR) === -1 ? undefined : current();
  if (!colour || colour.length > LONGEST_COLOUR || GLOBAL_KEYWORD.test(colour)) return value;
  return value.replace(CURRENT_COLOUR, () => colour);
}

function parseColour(css: string): ColorData | undefined {
  const value = parseComponentValue(tokenize({ css }));
  return (value && color(value)) || undefined;
}
