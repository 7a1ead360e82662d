import {
  answerCount,
  describeCount,
  describeText,
  didYouMean,
  listing,
  matchesText,
  plural,
  show,
  type Text,
  type Verdict,
} from '../../../core/index.js';
import {
  attributeName,
  describeElement,
  elementReadings,
  elementText,
  isElement,
  isTextNode,
  listElements,
  matchesReadable,
  readableText,
  type Element,
} from '../../../formats/html-tree/index.js';
import {
  describeTarget,
  explainMatches,
  selectIn,
  whereIn,
  type ElementTarget,
  type Scope,
} from '../../../http/html-subject/index.js';
import { plainValue } from '../equality/attributes.js';
import { copiedEntities } from '../search/entities.js';
import { checkHasStates, controlFaults } from '../specs/control.js';
import type { ElementSpec } from '../specs/element.js';
import { urlFault } from '../specs/url.js';
import { prefixedNames } from '../unseen.js';

/** Says how an element differs. It is called only for the few that a failure shows. */
type Fault = () => string;

export function judgeFittingElement(
  scope: Scope,
  target: ElementTarget,
  spec: ElementSpec,
): Verdict {
  const { count, ...wanted } = spec;
  const found = selectIn(scope, target);
  checkHasStates(found, spec, scope.page);
  const checked = found.map((element) => ({ element, faults: faultsOf(element, spec, scope) }));
  const fitting = checked.filter(({ faults }) => faults.length === 0).map(({ element }) => element);

  return {
    ...answerCount(fitting.length, count ?? { min: 1 }),
    blindSpots: () => [
      prefixedNames(scope, target),
      copiedEntities(spec.text, (text) =>
        found.some((element) => faultsOf(element, { ...spec, text }, scope).length === 0),
      ),
    ],
    explain() {
      const like = `${describeTarget(target)}${Object.keys(wanted).length > 0 ? ` with ${show(wanted)}` : ''}`;
      const expectation =
        count === undefined
          ? { expected: `an element ${like}`, expectedNot: `no element ${like}` }
          : { expected: `${describeCount(count, 'element')} ${like}` };
      if (found.length === 0) return { ...explainMatches(scope, target, found), ...expectation };

      const isShort =
        fitting.length < (typeof count === 'object' ? (count.min ?? 0) : (count ?? 1));
      const others = checked.filter(({ faults }) => faults.length > 0);
      others.sort((a, b) => a.faults.length - b.faults.length);
      const describe = ({ element, faults }: (typeof checked)[number]): string =>
        [describeElement(scope.page, element), ...faults.map((fault) => `  ${fault()}`)].join('\n');
      return {
        ...expectation,
        where: whereIn(scope),
        received: `${fitting.length || 'none'} of ${plural(found.length, 'match', 'matches')}`,
        details: [
          typeof spec.text === 'string' &&
            fitting.length === 0 &&
            didYouMean(spec.text, found.map(elementText)),
          fitting.length > 0 && listElements('Like that:', scope.page, fitting, 5),
          isShort && others.length > 0 && listing('Not like that:', others, describe, 5),
        ],
      };
    },
  };
}

function faultsOf(element: Element, spec: ElementSpec, scope: Scope): Fault[] {
  const { tag, text, ownText, attributes = {}, url } = spec;
  const isOtherTag = tag !== undefined && !isSameName(tag, element.tagName, scope);
  const faults = [
    isOtherTag && (() => `the tag should be <${tag}>`),
    text !== undefined && textFault('the text', readingsOfText(element), text),
    ownText !== undefined && textFault('its own text', [looseText(element)], ownText),
    ...Object.entries(attributes).map(([name, wanted]) =>
      attributeFault(element, name, wanted, scope),
    ),
    url !== undefined && urlFault(element, url, scope),
    ...controlFaults(element, spec, scope.page),
  ];
  return faults.filter((fault) => fault !== false);
}

function isSameName(given: string, name: string, { page }: Scope): boolean {
  return page.isXml ? given === name : given.toLowerCase() === name.toLowerCase();
}

function readingsOfText(element: Element): string[] {
  const { inner, seen } = elementReadings(element);
  return [inner || seen, inner, seen];
}

function textFault(what: string, received: string[], wanted: Text): Fault | false {
  if (matchesReadable(received, wanted)) return false;
  return () => `${what} should be ${describeText(wanted)}, but is ${show(received[0])}`;
}

function looseText({ childNodes }: Element): string {
  const pieces = childNodes.map((node) => {
    if (isTextNode(node)) return node.value;
    return isElement(node) && node.tagName === 'br' ? ' ' : '';
  });
  return readableText(pieces.join(''));
}

function attributeFault(
  element: Element,
  given: string,
  wanted: Text | boolean,
  scope: Scope,
): Fault | false {
  const name = given.toLowerCase();
  const value = element.attrs.find((one) => isSameName(given, attributeName(one), scope))?.value;
  if (value === undefined) return wanted !== false && (() => `${given} is missing`);
  if (typeof wanted === 'boolean') return !wanted && (() => `${given} should not be there`);

  // `checked: 'false'` must not pass for `checked`, so only the received side may lose its value.
  const plain = plainValue(element, name, value);
  const isRespelt =
    typeof wanted === 'string' &&
    (plain === wanted || (plain !== '' && plain === plainValue(element, name, wanted)));
  if (isRespelt || matchesText(value, wanted)) return false;
  return () => `${given} should be ${describeText(wanted)}, but is ${show(value)}`;
}
