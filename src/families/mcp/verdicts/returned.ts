import {
  checkText,
  checkValue,
  compareTextByDiff,
  compareValues,
  describeText,
  editDistance,
  isInverse,
  matchesAmong,
  matchesText,
  show,
  type MatcherContext,
  type MaybePromise,
  type Text,
  type Value,
  type Verdict,
} from '../../../core/index.js';
import { textInResource } from '../compare/hidden-text.js';
import type { Fields } from '../reply/messages.js';
import { textsOf } from '../reply/outcome.js';
import { readExchange } from '../reply/read.js';
import { blocksOf, listBlocks } from './content.js';
import { judgeResult } from './exchange.js';

const COMPARED_CHARACTERS = 200;

export function judgeText(
  context: MatcherContext,
  subject: unknown,
  text: Text,
): MaybePromise<Verdict> {
  checkText(text, 'The text');
  const expected = (): string => describeText(text);

  function judge(result: Fields): Verdict {
    const texts = textsOf(result);
    const candidates = texts.length > 1 ? [...texts, texts.join('\n')] : texts;
    const pass = matchesAmong(candidates, text);
    const blocks = blocksOf(result);
    return {
      pass,
      restsOnAbsence: isInverse(text) ? pass : !pass,
      // The text of a resource that was read is among the candidates.
      blindSpots: () => [
        textInResource(blocks, text, result.content ? ['text', 'blob'] : ['blob']),
      ],
      explain() {
        const hasCulprit = pass || isInverse(text);
        const match = hasCulprit
          ? candidates.find((one) => matchesText(one, text) === pass)
          : undefined;
        const received = match ?? nearestText(text, candidates);
        if (received === undefined) {
          return { expected: expected(), received: 'no text', details: [listBlocks(blocks)] };
        }
        const { details = [], ...inline } = compareTextByDiff(text, received);
        return { ...inline, details: [...details, blocks.length > 1 && listBlocks(blocks)] };
      },
    };
  }
  const kinds = ['tools/call', 'resources/read'] as const;
  return judgeResult(context, readExchange(subject), { kinds, expected, judge });
}

/** The last candidate is the whole text, which is what a pattern is best shown beside. */
function nearestText(expected: Text, candidates: string[]): string | undefined {
  if (typeof expected !== 'string' || candidates.length < 2) return candidates.at(-1);
  const start = (text: string): string => text.slice(0, COMPARED_CHARACTERS);
  const distances = candidates.map(
    (text) => editDistance(start(expected), start(text)) + Math.abs(expected.length - text.length),
  );
  return candidates[distances.indexOf(distances.reduce((a, b) => Math.min(a, b)))];
}

export function judgeStructured(
  context: MatcherContext,
  subject: unknown,
  value: Value,
): MaybePromise<Verdict> {
  checkValue(value, 'The content');
  const expected = (): string => `the structured content ${show(value)}`;

  function judge(result: Fields): Verdict {
    const received = result.structuredContent;
    return {
      pass: received !== undefined && context.matchesValue(received, value),
      explain: () =>
        received === undefined
          ? {
              expected: expected(),
              received: 'no structuredContent',
              details: [listBlocks(blocksOf(result))],
            }
          : compareValues(value, received, context.matchesValue),
    };
  }
  return judgeResult(context, readExchange(subject), { kinds: ['tools/call'], expected, judge });
}
