import {
  checkBoolean,
  checkCount,
  checkSpec,
  checkThat,
  describeCount,
  isArray,
  isAsymmetric,
  isInverse,
  joinSome,
  listing,
  matchesCount,
  plural,
  sampleOf,
  show,
  unpaired,
  type MatcherContext,
  type MatchesValue,
  type MaybePromise,
  type Verdict,
} from '../../../core/index.js';
import {
  checkEntrySpec,
  entryDifferences,
  LISTS,
  type EntrySpec,
  type Noun,
} from '../compare/entries.js';
import { checkNotEmpty, difference } from '../compare/fields.js';
import type { Exchange } from '../reply/exchange.js';
import type { Fields } from '../reply/messages.js';
import { readExchange } from '../reply/read.js';
import { refusal } from '../reply/redact.js';
import type { McpListSpec } from '../specs.js';
import { judgeResult } from './exchange.js';
import { listEntries, MORE_PAGES, readPage, WALK_PAGES, type Page } from './listed.js';

type ListSpec = McpListSpec<EntrySpec>;

const checkAllNames = checkThat(
  'a list of strings or an asymmetric matcher',
  (names) => isAsymmetric(names) || (isArray(names) && names.every((n) => typeof n === 'string')),
);

/** Whether a list of tools, prompts or resources is like that as a whole. */
export function judgeList(
  context: MatcherContext,
  subject: unknown,
  noun: Noun,
  given: ListSpec | undefined,
): MaybePromise<Verdict> {
  const spec = context.argumentCount > 0 ? (given as ListSpec) : {};
  checkSpec(spec, {
    count: checkCount,
    names: checkAllNames,
    morePages: checkBoolean,
    every(entry, what) {
      checkNotEmpty(entry, what);
      checkEntrySpec(noun, entry as EntrySpec);
    },
  });
  const expected = (): string => `a list of ${noun}s`;

  function judge(result: Fields, exchange: Exchange): Verdict {
    const page = readPage(noun, result, exchange);
    if (page.hasMore && spec.morePages === undefined && Object.keys(spec).length > 0) {
      const advice = `${WALK_PAGES} To check this page alone, add morePages: true.`;
      throw refusal(exchange, `${MORE_PAGES}\n${advice}`);
    }
    const differences = [
      ...sizeDifferences(noun, page, spec),
      ...nameDifferences(page, spec),
      ...everyDifferences(noun, page, spec, context.matchesValue),
    ];
    return {
      pass: differences.length === 0,
      explain: () =>
        differences.length > 0
          ? { details: [listing('The list differs:', differences), listEntries(noun, page)] }
          : {
              expected: `such a list of ${noun}s`,
              received: plural(page.entries.length, noun),
              details: [listEntries(noun, page)],
            },
    };
  }
  return judgeResult(context, readExchange(subject), { kinds: LISTS[noun].kinds, expected, judge });
}

function sizeDifferences(noun: Noun, page: Page, { count, morePages }: ListSpec): string[] {
  const lines: string[] = [];
  if (count !== undefined && !matchesCount(page.entries.length, count)) {
    lines.push(`it should hold ${describeCount(count, noun)}, but holds ${page.entries.length}`);
  }
  if (morePages !== undefined && morePages !== page.hasMore) {
    lines.push(morePages ? 'it is the last page: it has no nextCursor' : 'it has a nextCursor');
  }
  return lines;
}

function nameDifferences({ entries }: Page, { names: expected }: ListSpec): string[] {
  if (expected === undefined) return [];
  // A resource has both a URI and a name, and is known by either.
  const keys = entries.map(({ key }) => key);
  const wanted = isArray(expected) ? expected : sampleOf(expected);
  const keySet = new Set<unknown>(keys);
  const isKey = (name: unknown): boolean => keySet.has(name) || show(name).includes('://');
  const usesKeys = isArray(wanted) && wanted.some(isKey);
  const names = entries.map(({ fields }) => fields.name);
  const received = usesKeys ? keys : names;

  if (!isArray(expected)) {
    const lists = isInverse(expected) ? [keys, names] : [received];
    const misfit = lists.find((list) => !expected.asymmetricMatch(list));
    return misfit ? [difference('names', expected, misfit)] : [];
  }
  const groups = {
    missing: unpaired(expected, received),
    unexpected: unpaired(received, expected),
  };
  return Object.entries(groups)
    .filter(([, group]) => group.length > 0)
    .map(([label, group]) => `${label}: ${joinSome(group.map((name) => show(name)))}`);
}

function everyDifferences(
  noun: Noun,
  { entries }: Page,
  { every }: ListSpec,
  matches: MatchesValue,
): string[] {
  if (every === undefined) return [];
  if (entries.length === 0) return [`it is empty, so there is no ${noun} to check with "every"`];
  return entries.flatMap(({ key, fields }) =>
    entryDifferences(noun, fields, every, matches).map((line) => `${show(key)}: ${line}`),
  );
}
