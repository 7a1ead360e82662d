import { readableText, visibleText } from '../../markup/index.js';
import { deriveIn, type Scope } from '../scope.js';
import { findFirst, type Needle } from './find.js';

export interface TextOptions {
  ignoreCase?: boolean;
  /** Includes hidden text. Scripts, styles and templates are never text. */
  hidden?: boolean;
}

/** What a matcher searches: the visible text or the source. */
export interface Haystack {
  noun: string;
  /** What a failure quotes. */
  shown: string;
  /** The spellings that are searched, each as long as `shown`. A hit in any one counts. */
  spellings: Spelling[];
  /** Why a needle that is not found may seem to be there. */
  hint(needle: Needle): string | undefined;
}

export interface Spelling {
  text: string;
  respell: (needle: Needle) => Needle;
}

const TAG = /<\/?[a-z](?:"[^"]*"|'[^']*'|[^'"<>]+)*/gi;
const VALUE_OR_CAPITALS = /=\s*(?:"[^"]*"|'[^']*'|\S*)|[A-Z]+/g;

export function textHaystack(scope: Scope, options: TextOptions): Haystack {
  const { hidden = false, ignoreCase } = options;
  const text = deriveIn(scope, `text:${hidden}`, () => visibleText(scope.nodes, hidden));
  const has = (needle: Needle, changes: TextOptions): boolean =>
    contains(textHaystack(scope, { ...options, ...changes }), needle);

  return {
    noun: hidden ? 'text' : 'visible text',
    shown: text,
    spellings: [
      {
        text: ignoreCase ? foldCase(text) : text,
        respell: (needle) => readableNeedle(needle, ignoreCase),
      },
    ],
    hint(needle) {
      if (has(needle, { hidden: true }))
        return 'It is there, but hidden. { hidden: true } includes it.';
      if (has(needle, { ignoreCase: true })) {
        return 'It is there in another case. { ignoreCase: true } allows that.';
      }
      if (!contains(sourceHaystack(scope), needle)) return undefined;
      return 'It is in the source, but not as text. toSeeHtml searches the source.';
    },
  };
}

export function sourceHaystack(scope: Scope): Haystack {
  const { page, nodes } = scope;
  const source = deriveIn(scope, 'source', () => withLineFeeds(page.markupOf(nodes)));
  const lowered = deriveIn(scope, 'lowered-source', () => withLowerCaseNames(source));
  const onStrings = (change: (text: string) => string) => (needle: Needle) =>
    typeof needle === 'string' ? change(needle) : needle;

  return {
    noun: 'source',
    shown: source,
    spellings: [
      { text: source, respell: onStrings(withLineFeeds) },
      { text: lowered, respell: onStrings((text) => withLowerCaseNames(withLineFeeds(text))) },
    ],
    hint(needle) {
      if (!contains(textHaystack(scope, { hidden: true }), needle)) return undefined;
      return 'The page reads like that, but it is written with entities, tags or other whitespace.';
    },
  };
}

export function contains({ spellings }: Haystack, needle: Needle): boolean {
  return spellings.some(({ text, respell }) => findFirst(text, respell(needle)));
}

function readableNeedle(needle: Needle, ignoreCase = false): Needle {
  if (typeof needle === 'string') {
    const text = readableText(needle);
    return ignoreCase ? foldCase(text) : text;
  }
  return ignoreCase && !needle.ignoreCase ? new RegExp(needle.source, `${needle.flags}i`) : needle;
}

/** Keeps the length, which lower-casing "İ" would not, and makes Greek's two sigmas one. */
function foldCase(text: string): string {
  return text.replaceAll('İ', 'i').toLowerCase().replaceAll('ς', 'σ');
}

function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

/** `<SCRIPT>` is a `<script>`, and a test for escaping must not miss it. */
function withLowerCaseNames(markup: string): string {
  return markup.replace(TAG, (tag) =>
    tag.replace(VALUE_OR_CAPITALS, (part) => (part.startsWith('=') ? part : part.toLowerCase())),
  );
}
