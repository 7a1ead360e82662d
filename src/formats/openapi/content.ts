import { isArray } from '../../core/index.js';
import { parseMediaType, type MediaType } from '../decoding/index.js';
import type { Part } from './part.js';

/** A media type or range that a body or a parameter may have. */
export interface Media {
  range: string;
  /** What holds its `schema`. It is not resolved, as a slip in one says nothing of another. */
  part: Part;
}

const SCHEMA_KEYWORDS = ['type', 'properties', 'items', 'enum', 'allOf', 'anyOf', 'oneOf'];

/**
 * The schema of a parameter, a header, a media type or a response. In 2.0 the first two are their
 * own schema, and documents write the others so by mistake, which must not accept anything.
 */
export function schemaIn(holder: Part): Part | undefined {
  const schema = holder.get('schema');
  // PHP writes an empty object as [].
  if (schema) return isArray(schema.value) && schema.value.length === 0 ? undefined : schema;
  return SCHEMA_KEYWORDS.some((keyword) => holder.raw(keyword) !== undefined) ? holder : undefined;
}

/** `ranges` are for a holder with a bare schema: `produces` or `consumes` in 2.0. */
export function contentOf(holder: Part, ranges?: unknown): Media[] {
  const content = holder.entries('content').map(([range, part]) => ({ range, part }));
  if (content.length > 0 || !schemaIn(holder)) return content;
  const listed = [ranges].flat().filter((range) => typeof range === 'string');
  return (listed.length > 0 ? listed : ['*/*']).map((range) => ({ range, part: holder }));
}

/** The most specific of those that take the type. */
export function findMedia(content: readonly Media[], sent: MediaType): Media | undefined {
  const ranked = content.map((media) => ({ media, fit: fitOf(parseMediaType(media.range), sent) }));
  return ranked.filter(({ fit }) => fit > 0).sort((a, b) => b.fit - a.fit)[0]?.media;
}

/** Takes `text/plain`, `text/*`, `application/*+json` and the range of all types. */
export function isWithinRange(type: string, range: string): boolean {
  if (range === '*/*' || range === '*') return true;
  const [start = '', end] = range.split('*');
  return end === undefined ? type === range : type.startsWith(start) && type.endsWith(end);
}

function fitOf(documented: MediaType, sent: MediaType): number {
  if (!isWithinRange(sent.type, documented.type)) return 0;
  let fit = documented.type.includes('*') ? 100 * documented.type.length : 100_000;
  for (const [name, value] of Object.entries(documented.parameters)) {
    const given = sent.parameters[name]?.toLowerCase();
    if (given === value.toLowerCase()) fit++;
    else if (given === undefined || name === 'charset' || name === 'boundary') fit--;
    else return 0;
  }
  return fit;
}
