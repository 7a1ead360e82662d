import type { Part } from '../part.js';
import type { Outline } from './outline.js';
import { nest, type Decode, type Pair } from './pairs.js';
import { readNamed, styleOf } from './styles.js';
import { typed } from './typed.js';

/** A field of a form, and what is wrong with the way that it is written. */
interface FormField {
  name: string;
  problem: string;
}

/** The object that a form's fields stand for. `media` may give some of them a style. */
export function readForm(
  pairs: readonly Pair[],
  decode: Decode,
  media: Part,
  outline: Outline,
): { value: unknown; miswritten: FormField[] } {
  const declared = new Set(outline.propertyNames());
  const styled: [string, unknown][] = [];
  const miswritten: FormField[] = [];
  let rest = pairs;

  for (const [name, encoding] of media.entries('encoding')) {
    if (encoding.raw('style') === undefined && encoding.raw('explode') === undefined) continue;
    const style = styleOf(encoding, name, 'query', false);
    // Brackets are understood in every field.
    if (style.style === 'deepObject') continue;

    const own = rest.filter(([key]) => key === name || !declared.has(key));
    const reading = readNamed(own, style, outline.property(name), decode);
    if (!reading) continue;
    if ('problem' in reading) miswritten.push({ name, problem: reading.problem });
    else styled.push([name, reading.value]);
    const used = new Set(reading.names);
    rest = rest.filter(([key]) => !used.has(key));
  }

  const members = [...nest(rest, decode, (name) => declared.has(name))].map(
    ([name, member]): [string, unknown] => [
      name,
      typed(member, outline.property(name), { takesJson: true }),
    ],
  );
  return { value: Object.fromEntries([...members, ...styled]), miswritten };
}
