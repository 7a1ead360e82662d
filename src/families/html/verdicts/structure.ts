import { plural, type Explanation, type Verdict } from '../../../core/index.js';
import {
  childrenOf,
  isElement,
  listElements,
  type Element,
} from '../../../formats/html-tree/index.js';
import { elementsIn, whereIn, type Scope } from '../../../http/html-subject/index.js';
import {
  describePattern,
  fitsItself,
  isComplete,
  matchInside,
  matchRow,
  parsePatterns,
  type Pattern,
  type Progress,
} from '../structure/index.js';

// A chunk of its own, so that only this matcher loads Emmet's parser.

/** The outermost elements of the abbreviation may stand anywhere, side by side. */
export function judgeStructure(scope: Scope, abbreviation: string): Verdict {
  const patterns = parsePatterns(abbreviation);
  const parents = [...(scope.element ? [scope.element] : []), ...elementsIn(scope)];
  const attempts = [
    matchRow(patterns, scope.nodes.filter(isElement)),
    ...parents.map((parent) => matchRow(patterns, childrenOf(parent), parent)),
  ];
  const complete = attempts.find(isComplete);

  return {
    pass: complete !== undefined,
    explain() {
      const expected = `the structure ${abbreviation}`;
      if (!complete) return { expected, ...explainShortfall(scope, furthest(attempts).progress) };
      const details = [listElements('Found:', scope.page, complete.found)];
      return { where: whereIn(scope), expected, received: 'it is there', details };
    },
  };
}

/** The place where an attempt stops, for the attempt that fits the most elements before it does. */
function furthest(attempts: Progress[]): { progress: Progress; score: number } {
  let best = { progress: attempts[0] as Progress, score: 0 };
  for (const attempt of attempts) {
    const { patterns, siblings, found } = attempt;
    const next = patterns[found.length] as Pattern;
    const rest = siblings.slice(siblings.indexOf(found.at(-1) as Element) + 1);
    const partly = rest.filter((element) => fitsItself(next, element));
    const inner = partly.length > 0 && furthest(partly.map((one) => matchInside(next, one)));

    const isNear = siblings.some(({ tagName }) => tagName === next.tag);
    const own = sizeOf(patterns.slice(0, found.length));
    const score = own + (inner ? 1 + inner.score : Number(isNear) / 2);
    if (score > best.score) best = { progress: inner ? inner.progress : attempt, score };
  }
  return best;
}

function sizeOf(patterns: Pattern[]): number {
  return patterns.reduce((sum, { children }) => sum + 1 + sizeOf(children), 0);
}

function explainShortfall(scope: Scope, progress: Progress): Explanation {
  const { parent, siblings, patterns, found } = progress;
  const names = patterns.map(describePattern);
  const missing = names[found.length];
  const count = (list: string[]): number => list.filter((name) => name === missing).length;
  const present = count(names.slice(0, found.length));
  const after = found.length > 0 ? ` after ${names[found.length - 1]}` : '';

  return {
    where: whereIn(scope, parent),
    received:
      present > 0 ? `only ${present} of ${count(names)} ${missing}` : `no ${missing}${after}`,
    details: [
      parent &&
        siblings.length > 0 &&
        listElements(
          `It has ${plural(siblings.length, 'child', 'children')}:`,
          scope.page,
          siblings,
        ),
    ],
  };
}
