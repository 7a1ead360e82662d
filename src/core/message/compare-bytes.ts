import type { Explanation } from './explanation.js';
import { formatNumber, plural } from './words.js';

const BYTES_SHOWN = 16;

/** Shows the bytes around the first difference. */
export function compareBytes(expected: Buffer, received: Buffer): Explanation {
  const isSame = expected.equals(received);
  let offset = 0;
  while (!isSame && expected[offset] === received[offset]) offset++;

  const start = Math.max(offset - BYTES_SHOWN / 4, 0);
  const describe = (bytes: Buffer): string => {
    const hex = bytes.toString('hex', start, start + BYTES_SHOWN).replace(/..\B/g, '$& ');
    const excerpt = [start > 0 && '…', hex, bytes.length > start + BYTES_SHOWN && '…'];
    return `<${excerpt.filter(Boolean).join(' ')}> (${plural(bytes.length, 'byte')})`;
  };
  return {
    expected: describe(expected),
    received: describe(received),
    details: [!isSame && `They first differ at offset ${formatNumber(offset)}.`],
  };
}
