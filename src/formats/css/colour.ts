import { color, colorDataFitsRGB_Gamut, serializeRGB } from '@csstools/css-color-parser';
import { parseComponentValue } from '@csstools/css-parser-algorithms';
import { tokenize } from '@csstools/css-tokenizer';

const MAY_BE_COLOUR = /^(?:#|[a-z]+$|(?:rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch)|color(?:-mix)?)\()/i;

/** A colour in any notation as `#rrggbbaa`; `undefined` for anything else, and beyond sRGB. */
export function asHexColour(text: string): string | undefined {
  const value = MAY_BE_COLOUR.test(text) && parseComponentValue(tokenize({ css: text }));
  const colour = value && color(value);
  if (!colour || typeof colour.alpha !== 'number') return undefined;
  if (!/^(?:rgb|hsl|hwb|#)/i.test(text) && !colorDataFitsRGB_Gamut(colour)) return undefined;

  const written = serializeRGB(colour, false).toString();
  const channels = (written.match(/[\d.]+(?:e-\d+)?/g) ?? []).slice(0, 3).map(Number);
  const bytes = [...channels, (colour.alpha || 0) * 255].map((channel) => Math.round(channel));
  return `#${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;
}
