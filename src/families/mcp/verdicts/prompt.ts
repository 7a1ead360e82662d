import {
  checkCount,
  checkOneOf,
  checkSpec,
  checkText,
  describeCount,
  isArray,
  listing,
  matchesCount,
  mustBe,
  plural,
  type Check,
  type MatcherContext,
  type MaybePromise,
  type Verdict,
} from '../../../core/index.js';
import { checkBlockSpec } from '../compare/block-spec.js';
import { describeBlock } from '../compare/block.js';
import { checkNotEmpty, textDifferences } from '../compare/fields.js';
import { fieldAt, type Fields } from '../reply/messages.js';
import { readExchange } from '../reply/read.js';
import type { McpMessageSpec, McpPromptResultSpec } from '../specs.js';
import { compareBlock, diffOfTexts } from './content.js';
import { judgeResult } from './exchange.js';

const checkMessages: Check = (messages, what) => {
  if (!isArray(messages)) throw mustBe(what, 'a list of { role, content }', messages);
  for (const message of messages) {
    checkNotEmpty(message, 'A message');
    checkSpec(message as McpMessageSpec, {
      role: checkOneOf('user', 'assistant'),
      content: checkBlockSpec,
      text: checkText,
    });
  }
};

export function judgePrompt(
  context: MatcherContext,
  subject: unknown,
  given: McpPromptResultSpec | undefined,
): MaybePromise<Verdict> {
  const spec = context.argumentCount > 0 ? (given as McpPromptResultSpec) : {};
  checkSpec(spec, { description: checkText, messages: checkMessages, count: checkCount });

  function judge(result: Fields): Verdict {
    const messages = result.messages as unknown[];
    const paired = (spec.messages ?? []).slice(0, messages.length);
    const differences = [
      ...textDifferences('description', spec.description, result.description),
      ...[spec.count ?? [], spec.messages?.length ?? []]
        .flat()
        .filter((count) => !matchesCount(messages.length, count))
        .map(
          (count) =>
            `it should hold ${describeCount(count, 'message')}, but holds ${messages.length}`,
        ),
      ...paired.flatMap((message, at) =>
        messageDifferences(context, messages[at], message).map((line) => `[${at}] ${line}`),
      ),
    ];
    return {
      pass: differences.length === 0,
      explain() {
        const all = messages.length > 0 && listing('Messages:', [...messages.entries()], describe);
        if (differences.length === 0) {
          const received = `one with ${plural(messages.length, 'message')}`;
          return { expected: 'such a prompt', received, details: [all] };
        }
        const diffs = paired.flatMap((message, at) =>
          blockSpecsOf(message).map((block) =>
            diffOfTexts(fieldAt(messages[at], 'content'), block),
          ),
        );
        return { details: [listing('The prompt differs:', differences), diffs.find(Boolean), all] };
      },
    };
  }
  const expected = (): string => 'a prompt';
  return judgeResult(context, readExchange(subject), { kinds: ['prompts/get'], expected, judge });
}

function blockSpecsOf({ content, text }: McpMessageSpec): unknown[] {
  return [content, text].filter((spec) => spec !== undefined);
}

function messageDifferences(
  context: MatcherContext,
  message: unknown,
  spec: McpMessageSpec,
): string[] {
  const content = fieldAt(message, 'content');
  return [
    ...textDifferences('role', spec.role, fieldAt(message, 'role')),
    ...blockSpecsOf(spec).flatMap((block) => compareBlock(context, content, block)),
  ];
}

function describe([at, message]: [number, unknown]): string {
  const role = String(fieldAt(message, 'role'));
  return `[${at}] ${role}: ${describeBlock(fieldAt(message, 'content'))}`;
}
