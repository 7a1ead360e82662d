import { isInverse, matchesText, show, type BlindSpot, type Text } from '../../../core/index.js';
import { fieldAt } from '../reply/messages.js';

/** The text is in a resource among the blocks, where a question about text blocks does not look. */
export function textInResource(
  blocks: readonly unknown[],
  expected: Text,
  places: readonly ('text' | 'blob')[],
): BlindSpot | undefined {
  for (const block of blocks) {
    for (const place of places) {
      const held = fieldAt(block, 'resource', place);
      if (typeof held !== 'string') continue;
      const text = place === 'blob' ? Buffer.from(held, 'base64').toString() : held;
      // Neither binary data nor a matcher that takes any text is evidence of anything.
      if (text.includes('\ufffd') || matchesText('', expected) !== isInverse(expected)) continue;
      if (matchesText(text, expected) === isInverse(expected)) continue;
      return {
        unseen: `The ${place} of the resource ${show(fieldAt(block, 'resource', 'uri'))} has that text, but is no text block.`,
        remedy:
          place === 'text'
            ? "toReturnMcpContent({ text }) looks in resources too; add type: 'text' to leave them out."
            : "Decode it from reply.result, or leave it out with toReturnMcpContent({ type: 'text', text }).",
      };
    }
  }
  return undefined;
}
