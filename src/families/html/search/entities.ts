import { escapeForRegExp, isRegExp, show, type BlindSpot } from '../../../core/index.js';
import { isTextNode, parseMarkup } from '../../../formats/html-tree/index.js';
import type { Sought } from './find.js';

const ENTITY = /&(?:[a-z][a-z\d]*|#\d+|#x[\da-f]+);/gi;

/**
 * Text that was copied from the source, with its entities, is never found in what a person reads.
 * An entity alone is not that slip: `.not.toSeeText('&amp;')` looks for double escaping.
 */
export function copiedEntities(
  sought: unknown,
  isThere: (decoded: Sought) => boolean,
): BlindSpot | undefined {
  const written = isRegExp(sought) ? sought.source : sought;
  if (typeof written !== 'string' || !written.includes('&')) return undefined;
  if (!/\w|[\u0080-\uffff]/.test(written.replace(ENTITY, ''))) return undefined;

  const protect = isRegExp(sought) ? escapeForRegExp : String;
  const text = written.replace(ENTITY, (entity) => protect(decode(entity)));
  const decoded = isRegExp(sought) ? new RegExp(text, sought.flags) : text;
  if (text === written || !isThere(decoded)) return undefined;
  return {
    unseen: `Entities are decoded in the page but not in your text, and the page reads ${show(decoded)}.`,
    remedy:
      "Write the text as it reads. To rule out double escaping, search for the entity alone: '&amp;'.",
  };
}

function decode(entity: string): string {
  const [node] = parseMarkup(entity).root.childNodes;
  return node && isTextNode(node) ? node.value.replace('\u00a0', ' ') : entity;
}
