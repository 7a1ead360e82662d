// The tree is parse5's, which keeps attribute values as written, with a few fields of ours.

export interface Attribute {
  name: string;
  value: string;
  /** Set for the few namespaced attributes of SVG and MathML, such as `xlink:href`. */
  prefix?: string;
}

export interface Element {
  nodeName: string;
  tagName: string;
  namespaceURI: string;
  attrs: Attribute[];
  childNodes: Node[];
  parentNode: Parent | null;
  /** What a `<template>` holds, which is no part of the page. */
  content?: Root;
  /** Its index in `Page.elements`. Its descendants follow it there, up to `end`. */
  order: number;
  end: number;
  previous: Element | undefined;
  /** The form that was open when it was parsed, which broken markup may leave it outside. */
  form: Element | undefined;
  /** The DOM element that it was copied from, which knows what a user has typed or ticked. */
  live?: { matches(selector: string): boolean };
}

export interface TextNode {
  nodeName: '#text';
  value: string;
  parentNode: Parent | null;
}

export interface Comment {
  nodeName: '#comment';
  data: string;
  parentNode: Parent | null;
}

export interface Doctype {
  nodeName: '#documentType';
  name: string;
  parentNode: Parent | null;
}

export interface Root {
  nodeName: '#document' | '#document-fragment';
  mode?: string;
  childNodes: Node[];
}

export type Node = Element | TextNode | Comment | Doctype;
export type Parent = Element | Root;

export const HTML_NAMESPACE = 'http://www.w3.org/1999/xhtml';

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
