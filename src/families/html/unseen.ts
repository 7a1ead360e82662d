import {
  isUsageError,
  show,
  withBlindSpots,
  type BlindSpot,
  type MaybePromise,
  type Verdict,
} from '../../core/index.js';
import {
  Page,
  withSegmentsPlaced,
  withTemplatesOpened,
  type Element,
  type Rearranged,
} from '../../formats/html-tree/index.js';
import { withPrefixes } from '../../formats/selector/index.js';
import {
  elementScope,
  pageScope,
  selectIn,
  type ElementTarget,
  type Scope,
} from '../../http/html-subject/index.js';
import { withHtml } from './read.js';
import { sectionScope } from './section.js';

// Where a page may hold what a search did not find. Each is a blind spot only if asking the same
// question there gives another answer.

type Judge = (scope: Scope) => Verdict;

const STREAMED: BlindSpot = {
  unseen:
    'It is in a segment that React streams into a Suspense boundary, and a script then shows.',
  remedy: 'Send the page after allReady, or search all of it with toSeeText and { hidden: true }.',
};
const IN_TEMPLATE: BlindSpot = {
  unseen: 'It is in a shadow root or a Turbo Stream, which is shown, but which no selector enters.',
  remedy:
    "Make a scope on the <template> that holds it, as in html(page, 'turbo-stream > template').",
};

/** Reads the subject as HTML for a verdict that searches it. `judge` may be called again. */
export function searchHtml(subject: unknown, judge: Judge): MaybePromise<Verdict> {
  return withHtml(subject, (scope) => {
    const verdict = judge(scope);
    const findsMore = (copy: Rearranged | undefined): boolean => {
      const other = copy && judgeCopy(scope, copy, judge);
      if (!other || other.pass === verdict.pass) return false;
      return other.pass || !(other.restsOnAbsence ?? true);
    };
    // A browser's count leaves templates out too, so only "there is none" is misleading.
    const foundNone = (): boolean =>
      judge({ page: new Page({ ...scope.page.root, childNodes: [] }), nodes: [] }).pass ===
      verdict.pass;
    return withBlindSpots(verdict, () => [
      findsMore(withSegmentsPlaced(scope.page)) && STREAMED,
      findsMore(withTemplatesOpened(scope.page)) && foundNone() && IN_TEMPLATE,
    ]);
  });
}

function judgeCopy(scope: Scope, { page, copies }: Rearranged, judge: Judge): Verdict | undefined {
  const copyOf = (element?: Element): Element | undefined =>
    element && (copies.get(element) as Element);
  const [element, heading] = [copyOf(scope.element), copyOf(scope.heading)];
  const whole = { ...pageScope(page, scope.payload), container: copyOf(scope.container) };
  try {
    if (scope.heading) return heading && judge(sectionScope(whole, heading));
    if (scope.element) return element && judge(elementScope(whole, element));
    return judge(whole);
  } catch (error) {
    // What is there cannot answer the question, so it does not hold the answer.
    if (isUsageError(error)) return undefined;
    throw error;
  }
}

/** In XML, `link` does not find `<atom:link>`, though a browser's selector would. */
export function prefixedNames(scope: Scope, target: ElementTarget): BlindSpot | undefined {
  if (!scope.page.isXml || typeof target !== 'string') return undefined;
  const respelt = withPrefixes(target, scope.page.elements);
  if (!respelt || selectIn(scope, respelt).length <= selectIn(scope, target).length) {
    return undefined;
  }
  return {
    unseen: 'The XML has that name only with a prefix, which a selector must spell out.',
    remedy: `Write ${show(respelt)}.`,
  };
}
