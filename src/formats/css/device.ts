import { mustBe } from '../../core/index.js';
import { decide, isSameQuery, MEDIA_TYPE, parseQueries, termsOf, type Query } from './media.js';
import { remember } from './remember.js';
import type { Condition } from './rules.js';
import { replaceFunctions, written } from './syntax.js';

/** A query, and the container that it is about: `''` for the nearest, and none for the device. */
interface Subject {
  container?: string;
  query: Query;
}

const CONTAINER_NAME = /^(?!(?:not|only)\s)([\w-]+)(?:\s+(?=\(|not\s|[\w-]+\())/i;
const MEDIA_TYPES = /^(?:screen|print|aural|braille|embossed|handheld|projection|speech|tty|tv)$/;
const ALWAYS = '(width >= 0) and (height >= 0)';
const WITH_MOUSE =
  '(hover: hover) and (any-hover: hover) and (pointer: fine) and (any-pointer: fine)';

// The parser is for media queries, and takes the functions of container queries only in parentheses.
const queriesOf = remember(1000, (text) =>
  parseQueries(
    replaceFunctions(text, (name, _, call) =>
      name === 'style' || name === 'scroll-state' ? `(${written(call)})` : undefined,
    ),
  ),
);

/**
 * What is known of where the page is shown. It is a screen of unknown size, so a query holds only
 * if it follows from those that the test names.
 */
export class Device {
  private readonly facts: Subject[] = [];
  private readonly answers = new Map<Condition, boolean>();

  /** `used` are the conditions in the sheets, which tell what a query without an at-rule is about. */
  constructor(named: readonly string[], isHovering: boolean, used: readonly Condition[]) {
    for (const text of named) {
      for (const { container, query } of readNamed(text, used)) {
        this.facts.push(...termsOf(query).map((term) => ({ container, query: term })));
      }
    }
    // Tailwind puts every hover style under (hover: hover), which holds for whoever hovers.
    const usual = ['screen', ALWAYS, ...(isHovering ? [WITH_MOUSE] : [])];
    for (const query of usual.flatMap((text) => termsOf(whole(text)))) {
      if (decide(query, this.factsAbout(undefined)) === undefined) this.facts.push({ query });
    }
  }

  holds(condition: Condition): boolean {
    if (!this.answers.has(condition)) {
      const { container, query } = subjectOf(condition);
      this.answers.set(condition, decide(query, this.factsAbout(container)) === true);
    }
    return this.answers.get(condition) === true;
  }

  private factsAbout(container: string | undefined): Query[] {
    return this.facts.filter((fact) => fact.container === container).map(({ query }) => query);
  }
}

function whole(text: string): Query {
  const alternatives = queriesOf(text).filter((query) => query !== undefined);
  if (text.trim() === '') return { all: [] };
  return alternatives.length === 1 ? (alternatives[0] as Query) : { any: alternatives };
}

function subjectOf({ name, query }: Condition): Subject {
  if (name === 'media') return { query: whole(query) };
  const [prefix = '', container = ''] = CONTAINER_NAME.exec(query) ?? [];
  return { container, query: whole(query.slice(prefix.length)) };
}

/**
 * The size of the window says nothing of a container's, or the other way round. So a query without
 * its at-rule is about a container only if a container query has a part of it.
 */
function readNamed(text: string, used: readonly Condition[]): Subject[] {
  const [, atRule, query = ''] = /^\s*(?:@(media|container)\b)?\s*([^]*)$/i.exec(text) ?? [];
  const name = atRule?.toLowerCase() ?? (CONTAINER_NAME.test(query) ? 'container' : undefined);
  const subject = subjectOf({ name: name ?? 'media', query });
  checkNamed(text, name === 'container' ? query.replace(CONTAINER_NAME, '') : query);
  if (name !== undefined) return [subject];

  const isUsedIn = (kind: string, term: Query): boolean =>
    used.some(
      (one) =>
        one.name === kind && partsIn(subjectOf(one).query).some((part) => isSameQuery(part, term)),
    );
  const isExact = 'all' in subject.query && /^\([\w-]+\s*[:=][^()]*\)$/.test(query.trim());
  return termsOf(subject.query).flatMap((term) => {
    if (isExact || !isUsedIn('container', term)) return { query: term };
    return [{ container: '', query: term }, ...(isUsedIn('media', term) ? [{ query: term }] : [])];
  });
}

function partsIn(query: Query): Query[] {
  const inner = 'all' in query ? query.all : 'any' in query ? query.any : [];
  return [query, ...inner.flatMap(partsIn)];
}

/** What is no query would change nothing, and `.not` would pass on the rules that it was meant for. */
function checkNamed(text: string, query: string): void {
  const isUnknownType = (part: Query): boolean =>
    'name' in part && part.name === MEDIA_TYPE && !MEDIA_TYPES.test(String(part.value));
  const queries = queriesOf(query);
  if (queries.length > 0 && queries.every((one) => one && !partsIn(one).some(isUnknownType))) {
    return;
  }
  throw mustBe('The option "media"', 'a query such as "(min-width: 40rem)" or "print"', text);
}
