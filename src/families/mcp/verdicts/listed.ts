import {
  checkName,
  checkText,
  didYouMean,
  isInverse,
  isPlainObject,
  joinSome,
  listing,
  matchesText,
  plural,
  show,
  UsageError,
  type BlindSpot,
  type Explanation,
  type MatcherContext,
  type MaybePromise,
  type Text,
  type Verdict,
} from '../../../core/index.js';
import {
  checkEntrySpec,
  entryDifferences,
  LISTS,
  type EntrySpec,
  type Noun,
} from '../compare/entries.js';
import { closest } from '../compare/fields.js';
import { findOffender, hasInverse } from '../compare/inverse.js';
import type { Exchange } from '../reply/exchange.js';
import type { Fields } from '../reply/messages.js';
import { readExchange } from '../reply/read.js';
import { refusal } from '../reply/redact.js';
import { judgeResult } from './exchange.js';

const MOST_NAMES = 30;

export interface Page {
  /** `key` is a name or, for a resource, a URI. */
  entries: { key: string; fields: Fields }[];
  hasMore: boolean;
}

export const MORE_PAGES = 'This is one page of a longer list: it has a nextCursor.';
export const WALK_PAGES = 'The list methods of mcpClient walk every page.';

export function readPage(noun: Noun, result: Fields, exchange: Exchange): Page {
  const list = (result[`${noun}s`] ?? result.resourceTemplates) as unknown[];
  const entries = list.map((item) => {
    const fields = isPlainObject(item) ? item : {};
    const key = noun === 'resource' ? (fields.uri ?? fields.uriTemplate) : fields.name;
    if (typeof key === 'string') return { key, fields };
    const missing = noun === 'resource' ? 'uri' : 'name';
    throw refusal(exchange, `The list holds a ${noun} without a ${missing}: ${show(item)}`);
  });
  return { entries, hasMore: typeof result.nextCursor === 'string' };
}

export function listEntries(noun: Noun, { entries }: Page): string | undefined {
  if (entries.length === 0) return undefined;
  return listing(`Listed ${noun}s:`, entries, ({ key }) => key, MOST_NAMES);
}

/** Whether a tool, prompt or resource is listed. */
export function judgeListed(
  context: MatcherContext,
  subject: unknown,
  noun: Noun,
  name: Text,
  spec: EntrySpec | undefined,
): MaybePromise<Verdict> {
  const check = typeof name === 'string' ? checkName : checkText;
  check(name, noun === 'resource' ? 'The URI' : 'The name');
  if (context.argumentCount > 1) checkEntrySpec(noun, spec as EntrySpec);
  const wanted = (): string => `${noun} ${typeof name === 'string' ? '' : 'like '}${show(name)}`;
  const expected = (): string => `a ${wanted()}`;

  function judge(result: Fields, exchange: Exchange): Verdict {
    const page = readPage(noun, result, exchange);
    if (context.isNot && page.hasMore) {
      throw refusal(exchange, `${MORE_PAGES} The ${noun} may be on another.\n${WALK_PAGES}`);
    }
    const banned = isInverse(name) && page.entries.find(({ key }) => !matchesText(key, name));
    if (banned) {
      const explain = (): Explanation => ({
        expected: `only ${noun}s like ${show(name)}`,
        received: `a list with ${show(banned.key)}`,
      });
      return { pass: false, explain };
    }

    const compare = (fields: Fields, expected: EntrySpec = {}): string[] =>
      entryDifferences(noun, fields, expected, context.matchesValue);
    const candidates = page.entries
      .filter(({ key }) => matchesText(key, name))
      .map(({ key, fields }) => ({ key, fields, differences: compare(fields, spec) }));
    const best =
      findOffender(candidates, spec, ({ fields }, part) => compare(fields, part).length === 0) ??
      closest(candidates);
    const namesake = best ? undefined : page.entries.find(({ fields }) => fields.name === name);
    if (namesake) {
      throw new UsageError(`${show(name)} is a resource's name. Give its URI: ${namesake.key}`);
    }

    const pass = best?.differences.length === 0;
    const isAboutAll = isInverse(name) || (typeof name !== 'string' && hasInverse(spec));

    return {
      pass,
      restsOnAbsence: pass ? isAboutAll : !best,
      blindSpots: () => [
        pass && page.hasMore && { unseen: MORE_PAGES, remedy: WALK_PAGES },
        !pass && noun === 'resource' && inOtherList(name, result),
      ],
      explain() {
        if (!best) return { expected: expected(), ...explainAbsence(noun, name, page) };
        if (best.differences.length > 0) {
          return { details: [listing(`The ${noun} ${show(best.key)} differs:`, best.differences)] };
        }
        const fitting = candidates.filter(({ differences }) => differences.length === 0);
        return {
          expectedNot: `no ${wanted()}${spec ? ` with ${show(spec)}` : ''}`,
          received: `a list with ${joinSome(fitting.map(({ key }) => show(key)))}`,
        };
      },
    };
  }
  return judgeResult(context, readExchange(subject), { kinds: LISTS[noun].kinds, expected, judge });
}

/** Resources and their templates are listed apart. */
function inOtherList(uri: Text, result: Fields): BlindSpot | undefined {
  if (typeof uri !== 'string') return undefined;
  const isTemplate = uri.includes('{');
  if (isTemplate === (result.resources === undefined)) return undefined;
  return isTemplate
    ? {
        unseen: 'That is a template, and this list holds none.',
        remedy: 'Use listResourceTemplates().',
      }
    : {
        unseen: 'That is no template, and this list holds only those.',
        remedy: 'Use listResources().',
      };
}

function explainAbsence(noun: Noun, name: Text, page: Page): Explanation {
  const keys = page.entries.map(({ key }) => key);
  return {
    received: keys.length === 0 ? `no ${noun}s` : plural(keys.length, `other ${noun}`),
    details: [
      typeof name === 'string' && didYouMean(name, keys),
      listEntries(noun, page),
      page.hasMore && `${MORE_PAGES}\n${WALK_PAGES}`,
    ],
  };
}
