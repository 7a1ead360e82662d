import {
  checkInteger,
  checkOptions,
  compareText,
  isArray,
  isText,
  listing,
  plural,
  unlessVerbose,
  UsageError,
  type Diff,
  type MatcherContext,
  type MaybePromise,
  type Verdict,
} from '../../../core/index.js';
import { checkBlockSpec } from '../compare/block-spec.js';
import {
  blockDifferences,
  blockFaults,
  describeBlock,
  describeBlockSpec,
  fieldsOfSpec,
  isAboutBlock,
} from '../compare/block.js';
import { closest } from '../compare/fields.js';
import { textInResource } from '../compare/hidden-text.js';
import { findOffender, hasInverse } from '../compare/inverse.js';
import { fieldAt, type Fields } from '../reply/messages.js';
import { readExchange } from '../reply/read.js';
import { judgeResult } from './exchange.js';

const MOST_MISFITS = 3;

interface Comparison {
  at: number;
  spec: unknown;
  differences: string[];
}

/** A resource's contents read as embedded resources. */
export function blocksOf({ content, contents }: Fields): readonly unknown[] {
  if (isArray(content)) return content;
  return isArray(contents) ? contents.map((resource) => ({ type: 'resource', resource })) : [];
}

export function listBlocks(blocks: readonly unknown[]): string | undefined {
  if (blocks.length === 0) return undefined;
  return listing(
    'Content:',
    [...blocks.entries()],
    ([at, block]) => `[${at}] ${describeBlock(block)}`,
  );
}

/** A malformed block never fits. It does count under `.not`, which must not pass because of it. */
export function compareBlock(context: MatcherContext, block: unknown, spec: unknown): string[] {
  const differences = blockDifferences(block, spec, context.matchesValue);
  return context.isNot ? differences : [...new Set([...differences, ...blockFaults(block)])];
}

/** A diff, where the texts are too long to compare at a glance. */
export function diffOfTexts(block: unknown, spec: unknown): Diff | undefined {
  const { text: expected } = fieldsOfSpec(spec);
  const received = fieldAt(block, 'text') ?? fieldAt(block, 'resource', 'text');
  if (typeof expected !== 'string' || typeof received !== 'string') return undefined;
  return compareText(expected, received).details?.[0];
}

export function judgeContent(
  context: MatcherContext,
  subject: unknown,
  spec: unknown,
  options: { index?: number } | undefined,
): MaybePromise<Verdict> {
  for (const block of isArray(spec) ? spec : [spec]) checkBlockSpec(block, 'The expectation');
  checkOptions(options, { index: checkInteger });
  const index = options?.index;
  if (isArray(spec) && index !== undefined) {
    throw new UsageError(
      'The option "index" picks one block, so it cannot go with a list of them.',
    );
  }
  const expected = (): string =>
    isArray(spec)
      ? `exactly ${plural(spec.length, 'block')}, as given`
      : `a block like ${describeBlockSpec(spec)}${index === undefined ? '' : ` at index ${index}`}`;

  function judge(result: Fields): Verdict {
    const blocks = blocksOf(result);
    const misfits = isArray(spec)
      ? misfitsInOrder(context, blocks, spec)
      : closestMisfit(context, blocks, spec, index);
    const pass = misfits?.length === 0;
    const isAboutAnyText = isText(spec) && !isAboutBlock(spec) && index === undefined;
    return {
      pass,
      restsOnAbsence: pass === hasInverse(spec),
      blindSpots: () => [isAboutAnyText && textInResource(blocks, spec, ['text', 'blob'])],
      explain: () => ({
        expected: expected(),
        received: plural(blocks.length, 'block'),
        details: [
          ...(misfits ?? [])
            .slice(0, unlessVerbose(MOST_MISFITS))
            .map(({ at, differences }) => listing(`Block [${at}] differs:`, differences)),
          misfits?.map((misfit) => diffOfTexts(blocks[misfit.at], misfit.spec)).find(Boolean),
          listBlocks(blocks),
        ],
      }),
    };
  }
  const kinds = ['tools/call', 'resources/read'] as const;
  return judgeResult(context, readExchange(subject), { kinds, expected, judge });
}

// Both of these give `undefined` when there are no blocks to pair the specs with.

function misfitsInOrder(
  context: MatcherContext,
  blocks: readonly unknown[],
  specs: readonly unknown[],
): Comparison[] | undefined {
  if (blocks.length !== specs.length) return undefined;
  return specs
    .map((spec, at) => ({ at, spec, differences: compareBlock(context, blocks[at], spec) }))
    .filter(({ differences }) => differences.length > 0);
}

function closestMisfit(
  context: MatcherContext,
  blocks: readonly unknown[],
  spec: unknown,
  index: number | undefined,
): Comparison[] | undefined {
  const comparisons = [...blocks.keys()]
    .filter((at) => index === undefined || at === index || at === blocks.length + index)
    .map((at) => ({ at, spec, differences: compareBlock(context, blocks[at], spec) }));
  const offender = findOffender(
    comparisons,
    spec,
    ({ at }, expected) => blockDifferences(blocks[at], expected, context.matchesValue).length === 0,
  );
  if (offender) return [offender];

  const { type } = fieldsOfSpec(spec);
  const alike = comparisons.filter(
    ({ at, differences }) => differences.length === 0 || fieldAt(blocks[at], 'type') === type,
  );
  const best = closest(alike.length > 0 ? alike : comparisons);
  return best && (best.differences.length > 0 ? [best] : []);
}
