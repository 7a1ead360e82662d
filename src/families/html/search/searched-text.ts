import { lineBreaksToLf, type BlindSpot } from '../../../core/index.js';
import { readableText, visibleText, withoutInvisible } from '../../../formats/html-tree/index.js';
import { deriveIn, type Scope } from '../../../http/html-subject/index.js';
import { copiedEntities } from './entities.js';
import { findFirst, type Sought } from './find.js';

export interface TextOptions {
  ignoreCase?: boolean;
  /** Includes hidden text. Scripts, styles and unused templates are never text. */
  hidden?: boolean;
}

/** What a matcher searches: the visible text or the source. */
export interface SearchedText {
  noun: string;
  /** The spellings that are searched. A hit in any one counts. */
  spellings: Spelling[];
  /** Why a sought that is not found may seem to be there. */
  hint(sought: Sought): string | undefined;
  /** A mistake in the sought itself, which keeps it from being found. */
  slip?(sought: Sought): BlindSpot | undefined;
}

export interface Spelling {
  /** What a failure quotes. It is as long as `text`. */
  shown: string;
  text: string;
  respell: (sought: Sought) => Sought;
}

const TAG = /<\/?[a-z](?:"[^"]*"|'[^']*'|[^'"<>]+)*/gi;
const VALUE_OR_CAPITALS = /=\s*(?:"[^"]*"|'[^']*'|\S*)|[A-Z]+/g;

export function searchedText(scope: Scope, options: TextOptions): SearchedText {
  const { hidden = false, ignoreCase } = options;
  const { inner, seen } = deriveIn(scope, `text:${hidden}`, () => visibleText(scope.nodes, hidden));
  const has = (sought: Sought, changes: TextOptions): boolean =>
    contains(searchedText(scope, { ...options, ...changes }), sought);
  const spell = (shown: string, prepare: (sought: Sought) => Sought): Spelling => ({
    shown,
    text: ignoreCase ? foldCase(shown) : shown,
    respell: (sought) => asReadable(prepare(sought), ignoreCase),
  });

  return {
    noun: hidden ? 'text' : 'visible text',
    spellings: [spell(seen, asSeen), spell(inner, (sought) => sought)],
    slip: (sought) => copiedEntities(sought, (decoded) => has(decoded, {})),
    hint(sought) {
      if (has(sought, { hidden: true })) {
        return 'It is there, but hidden. { hidden: true } includes it.';
      }
      if (has(sought, { ignoreCase: true })) {
        return 'It is there in another case. { ignoreCase: true } allows that.';
      }
      if (!contains(searchedSource(scope), sought)) return undefined;
      return 'It is in the source, but not as text. toSeeHtml searches the source.';
    },
  };
}

export function searchedSource(scope: Scope): SearchedText {
  const { page, nodes } = scope;
  const source = deriveIn(scope, 'source', () => lineBreaksToLf(page.markupOf(nodes)));
  const lowered = deriveIn(scope, 'lowered-source', () => withLowerCaseNames(source));
  const onStrings = (change: (text: string) => string) => (sought: Sought) =>
    typeof sought === 'string' ? change(sought) : sought;

  return {
    noun: 'source',
    spellings: [
      { shown: source, text: source, respell: onStrings(lineBreaksToLf) },
      {
        shown: source,
        text: lowered,
        respell: onStrings((text) => withLowerCaseNames(lineBreaksToLf(text))),
      },
    ],
    hint(sought) {
      if (!contains(searchedText(scope, { hidden: true }), sought)) return undefined;
      return 'The page reads like that, but it is written with entities, tags or other whitespace.';
    },
  };
}

export function contains({ spellings }: SearchedText, sought: Sought): boolean {
  return spellings.some(({ text, respell }) => findFirst(text, respell(sought)));
}

/** One that is all invisible stays, or it would be found everywhere. */
function asSeen(sought: Sought): Sought {
  return (typeof sought === 'string' && withoutInvisible(sought).trim()) || sought;
}

function asReadable(sought: Sought, ignoreCase = false): Sought {
  if (typeof sought === 'string') {
    const text = readableText(sought);
    return ignoreCase ? foldCase(text) : text;
  }
  return ignoreCase && !sought.ignoreCase ? new RegExp(sought.source, `${sought.flags}i`) : sought;
}

/** Keeps the length, which lower-casing "İ" would not, and makes Greek's two sigmas one. */
function foldCase(text: string): string {
  return text.replaceAll('İ', 'i').toLowerCase().replaceAll('ς', 'σ');
}

/** `<SCRIPT>` is a `<script>`, and a test for escaping must not miss it. */
function withLowerCaseNames(markup: string): string {
  return markup.replace(TAG, (tag) =>
    tag.replace(VALUE_OR_CAPITALS, (part) => (part.startsWith('=') ? part : part.toLowerCase())),
  );
}
