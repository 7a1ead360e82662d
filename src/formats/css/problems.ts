import { lexer } from 'css-tree/dist/csstree.esm';
import type { AtRule, ChildNode, Rule } from 'postcss';
import { show } from '../../core/index.js';
import { attributeOf, parseInlineStyle, type Page, type Problem } from '../html-tree/index.js';
import { unknownProperty } from './expectations.js';
import { isKnownProperty } from './properties.js';
import { propertyOf } from './rules.js';
import { selectorFault, unnest } from './selectors.js';
import { tryParse, type Sheet } from './sheets.js';
import { isValidValue } from './values.js';

/** These hold rules and declarations. Other at-rules hold descriptors, which are not checked. */
const GROUPING = /^(?:container|layer|media|scope|starting-style|supports)$/i;
const KEYFRAME = /^(?:from|to|(?:[a-z-]+\s+)?[\d.]+%)$/i;

export function sheetProblems(sheet: Sheet): Problem[] {
  const parsed = tryParse(sheet);
  if (parsed.problem) return [parsed.problem];

  const problems: Problem[] = [];
  // A list, not recursion, so that no depth of nesting can overflow the stack.
  const pending = parsed.root.nodes.map((node) => ({ node, isInRule: false }));
  for (const { node, isInRule } of pending) {
    const message = faultOf(node, isInRule);
    const { line, column } = node.source?.start ?? {};
    if (message) problems.push({ kind: 'other', message, at: sheet.locate(line, column) });

    if (node.type !== 'rule' && !(node.type === 'atrule' && holdsRules(node))) continue;
    const isInner = isInRule || node.type === 'rule' || node.name === 'scope';
    for (const child of node.nodes ?? []) pending.push({ node: child, isInRule: isInner });
  }
  return problems;
}

function holdsRules({ name }: AtRule): boolean {
  return GROUPING.test(name) || /keyframes$/i.test(name);
}

function faultOf(node: ChildNode, isInRule: boolean): string | undefined {
  // postcss passes over a semicolon between rules; a browser reads it as part of the next selector.
  const previous = node.prev();
  const followsSemicolon =
    node.raws.before?.includes(';') || (previous?.type === 'rule' && previous.raws.ownSemicolon);
  if (!isInRule && followsSemicolon) return 'A semicolon before this makes browsers drop it';

  if (node.type === 'rule') return ruleFault(node, isInRule);
  if (node.type === 'atrule') {
    const isKnown = node.name.startsWith('-') || !lexer.checkAtruleName(node.name);
    return isKnown ? undefined : `There is no at-rule @${node.name}`;
  }
  if (node.type !== 'decl') return undefined;
  if (!isInRule) return 'The declaration stands outside any rule';
  return declarationFault(propertyOf(node), node.value.trim());
}

function ruleFault({ parent, selectors }: Rule, isNested: boolean): string | undefined {
  if (parent?.type === 'atrule' && /keyframes$/i.test(parent.name)) {
    const wrong = selectors.find((selector) => !KEYFRAME.test(selector));
    return wrong === undefined ? undefined : `${show(wrong)} is not from, to or a percentage`;
  }
  const standard = selectors.filter((selector) => !/:-(?:moz|ms|o)-/i.test(selector));
  const faults = standard.map((one) => selectorFault(unnest(one, isNested ? ':scope' : undefined)));
  return faults.find((fault) => fault !== undefined);
}

function declarationFault(property: string, value: string): string | undefined {
  if (property === '') return `${show(value)} is not a declaration`;
  if (!isKnownProperty(property)) return unknownProperty(property);
  const isPrefixed = /(?:^|[\s,(])-[a-z]+-/i.test(value);
  if (isPrefixed || isValidValue(property, value)) return undefined;
  return `${show(value)} is not a valid value of ${property}`;
}

export function attributeProblems(page: Page): Problem[] {
  return page.elements.flatMap((element) =>
    parseInlineStyle(attributeOf(element, 'style') ?? '').flatMap(({ property, value }) => {
      const message = declarationFault(property, value);
      if (message === undefined) return [];
      return { kind: 'other', message, at: page.locationOf(element)?.attrs?.style } as const;
    }),
  );
}
