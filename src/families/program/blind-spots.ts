import { stripVTControlCharacters } from 'node:util';
import { isBytes, isInverse, type BlindSpot } from '../../core/index.js';
import { decodedBody } from '../../formats/decoding/index.js';
import type { OutputOptions } from './leniency.js';
import { matchesOutput, type ExpectedOutput } from './output.js';
import { decode } from './text.js';
import type { Output, ProgramRun } from './types.js';

const ESCAPE = 0x1b;
const GLOB = /[*?]|\{.*,/;

/** What can stand between the letters of a text, so that it is not found. */
const DISGUISES = [
  {
    byte: ESCAPE,
    undo: (bytes: Buffer) => stripVTControlCharacters(decode(bytes)),
    name: 'colour codes',
    remedy: "Turn them off, as with env: { NO_COLOR: '1' }, or write them in the expectation.",
  },
  {
    byte: 0,
    undo: (bytes: Buffer) => decode(bytes).replaceAll('\0', ''),
    name: 'NUL bytes',
    remedy: 'If it is UTF-16, give it a byte-order mark or decode it yourself. Or compare bytes.',
  },
];

/** `what` opens a sentence. */
export function disguisedText(
  what: string,
  output: Output,
  expected: ExpectedOutput,
  options: OutputOptions,
): BlindSpot | undefined {
  if (isBytes(expected)) return undefined;
  const disguise = DISGUISES.find(({ byte, undo }) => {
    if (!output.bytes.includes(byte)) return false;
    const bare = { ...output, bytes: Buffer.from(undo(output.bytes)) };
    const isThere = (text: Output): boolean =>
      matchesOutput(text, expected, options) !== isInverse(expected);
    return isThere(bare) && !isThere(output);
  });
  if (!disguise) return guessedCharset(output, expected);
  const unseen = `${what} has that text, with ${disguise.name} in between.`;
  return { unseen, remedy: disguise.remedy };
}

function guessedCharset({ bytes }: Output, expected: ExpectedOutput): BlindSpot | undefined {
  const content = decodedBody({ bytes });
  content.text('text');
  const guess = content.charsetGuess;
  if (!guess?.mayHide([expected])) return undefined;
  return { ...guess, remedy: 'Name their charset with configure({ fallbackCharset }).' };
}

export function killedChild({ leftChild }: ProgramRun): BlindSpot | undefined {
  if (!leftChild) return undefined;
  return {
    unseen: 'The program left a child running, which was killed before it could write any more.',
    remedy: 'Let the program wait for its children, or send their output elsewhere.',
  };
}

export function globAsPath(path: string): BlindSpot | undefined {
  if (!GLOB.test(path)) return undefined;
  return {
    unseen: `${path} was taken as the name of one file, not as a glob.`,
    remedy: 'Name each file, or assert on Object.keys(result.files).',
  };
}
