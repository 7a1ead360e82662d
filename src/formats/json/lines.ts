import { parseJson } from './parse.js';
import type { Json } from './value.js';

export function isJsonLines(mediaType: string): boolean {
  return /\/(?:x-)?(?:ndjson|jsonl|json-?lines)$/.test(mediaType);
}

/** The records of JSON Lines. Blank lines are none. `what` opens the sentence of a usage error. */
export function parseJsonLines(text: string, what: string): Json[] {
  return text
    .split('\n')
    .flatMap((line, at) =>
      line.trim() === '' ? [] : [parseJson(line, `${what}'s line ${at + 1}`)],
    );
}
