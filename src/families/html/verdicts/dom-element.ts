import { clip, isObject, mustBe, type Verdict } from '../../../core/index.js';

/** An element of jsdom, happy-dom or a browser, described without the DOM's own types. */
export interface DomElement {
  readonly nodeType: number;
  readonly tagName: string;
}

interface LiveElement {
  contains(other: LiveElement | null): boolean;
  cloneNode(deep: false): { outerHTML: string };
}

const ELEMENT_NODE = 1;
const NAMESPACES = ['http://www.w3.org/1999/xhtml', 'http://www.w3.org/2000/svg'];

/** jest-dom's matcher of the same name. It needs no parser. */
export function judgeDomElement(subject: unknown, element: unknown): Verdict {
  checkElement(subject, 'The received value');
  if (element !== null) checkElement(element, 'The element');
  const pass = subject.contains(element);

  return {
    pass,
    explain: () => ({
      where: `In ${outline(subject)}`,
      expected: `to contain ${outline(element)}`,
      received: pass ? 'it contains that element' : 'it does not contain that element',
    }),
  };
}

function checkElement(value: unknown, what: string): asserts value is LiveElement {
  const isElement =
    isObject(value) &&
    value.nodeType === ELEMENT_NODE &&
    NAMESPACES.includes(value.namespaceURI as string) &&
    isObject(value.ownerDocument) &&
    Boolean(value.ownerDocument.defaultView);
  if (!isElement) throw mustBe(what, 'an HTMLElement or an SVGElement', value);
}

function outline(element: LiveElement | null): string {
  return element ? clip(element.cloneNode(false).outerHTML, 100) : 'null';
}
