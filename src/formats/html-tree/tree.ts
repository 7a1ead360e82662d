import type { Token } from 'parse5';

// The tree is parse5's, which keeps attribute values as written, with a few fields of ours.

export type Location = Token.ElementLocation;

interface Placed {
  parentNode: Parent | null;
  /** Only in a tree that was parsed with positions. */
  sourceCodeLocation?: Location | null;
}

export interface Attribute {
  name: string;
  value: string;
  /** Set for the few namespaced attributes of SVG and MathML, such as `xlink:href`. */
  prefix?: string;
}

export interface Element extends Placed {
  nodeName: string;
  tagName: string;
  namespaceURI: string;
  attrs: Attribute[];
  childNodes: Node[];
  /** What a `<template>` holds, which is no part of the page. */
  content?: Root;
  /** The shadow root of a DOM element. In markup, a `<template>` stands for it. */
  shadow?: Root;
  /** Its index in `Page.elements`. Its descendants follow it there, up to `end`. */
  order: number;
  end: number;
  previous: Element | undefined;
  /** The form that was open when it was parsed, which broken markup may leave it outside. */
  form: Element | undefined;
  /** The DOM element that it was copied from, which knows what a user has typed or ticked. */
  live?: { matches(selector: string): boolean; value?: unknown };
}

export interface TextNode extends Placed {
  nodeName: '#text';
  value: string;
}

export interface Comment extends Placed {
  nodeName: '#comment';
  data: string;
}

export interface Doctype extends Placed {
  nodeName: '#documentType';
  name: string;
}

export interface Root {
  nodeName: '#document' | '#document-fragment';
  mode?: string;
  isXml?: boolean;
  /** The element whose `content` or `shadow` this is. */
  host?: Element;
  childNodes: Node[];
}

export type Node = Element | TextNode | Comment | Doctype;
export type Parent = Element | Root;

export const HTML_NAMESPACE = 'http://www.w3.org/1999/xhtml';
const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';
const MATHML_NAMESPACE = 'http://www.w3.org/1998/Math/MathML';

export function createElement(tagName: string, namespaceURI: string, attrs: Attribute[]): Element {
  return {
    nodeName: tagName,
    tagName,
    namespaceURI,
    attrs,
    childNodes: [],
    parentNode: null,
    order: -1,
    end: -1,
    previous: undefined,
    form: undefined,
  };
}

export const isElement = (node: Node | Root): node is Element => 'tagName' in node;
export const isTextNode = (node: Node): node is TextNode => node.nodeName === '#text';
export const isComment = (node: Node): node is Comment => node.nodeName === '#comment';
export const isDoctype = (node: Node): node is Doctype => node.nodeName === '#documentType';

/** The name of an HTML element, and `''` for one of SVG or MathML, which only shares the name. */
export function htmlName(element: Element): string {
  return element.namespaceURI === HTML_NAMESPACE ? element.tagName : '';
}

/** An element of XML that is not HTML, SVG or MathML, so that none of its names has a meaning. */
export function isXmlData({ namespaceURI: uri }: Element): boolean {
  return uri !== HTML_NAMESPACE && uri !== SVG_NAMESPACE && uri !== MATHML_NAMESPACE;
}

export function attributeName({ prefix, name }: Attribute): string {
  return prefix ? `${prefix}:${name}` : name;
}

export function attributeOf(element: Element, name: string): string | undefined {
  for (const attribute of element.attrs) {
    if (attributeName(attribute) === name) return attribute.value;
  }
  return undefined;
}

export function hasAttribute(element: Element, name: string): boolean {
  return attributeOf(element, name) !== undefined;
}

export function parentOf({ parentNode }: Node): Element | undefined {
  return parentNode && isElement(parentNode) ? parentNode : undefined;
}

/** The document, fragment, template content or shadow root that a node is in. */
export function rootOf(node: Node): Root | undefined {
  let parent = node.parentNode;
  while (parent && isElement(parent)) parent = parent.parentNode;
  return parent ?? undefined;
}

/** The parent, also from the top of a template's content or a shadow root. */
export function ownerOf({ parentNode }: Node): Element | undefined {
  if (!parentNode) return undefined;
  return isElement(parentNode) ? parentNode : parentNode.host;
}

export function childrenOf(parent: Parent): Element[] {
  return parent.childNodes.filter(isElement);
}

/** The element itself or its nearest ancestor that passes the test. */
export function closest(
  start: Element | undefined,
  test: (element: Element) => boolean,
): Element | undefined {
  let element = start;
  while (element && !test(element)) element = parentOf(element);
  return element;
}

/** The text that stands directly in an element. */
export function ownTextOf(element: Element): string {
  return element.childNodes.map((node) => (isTextNode(node) ? node.value : '')).join('');
}
