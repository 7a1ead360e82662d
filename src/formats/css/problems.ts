import type { AtRule, ChildNode, Rule } from 'postcss';
import { show } from '../../core/index.js';
import { attributeOf, parseInlineStyle, type Page, type Problem } from '../html-tree/index.js';
import { unknownProperty } from './expectations.js';
import { faultyItem, isKnownAtRule, validityOf } from './grammar.js';
import { isKnownProperty } from './properties.js';
import { propertyOf } from './rules.js';
import { selectorFault, unnest } from './selectors.js';
import { tryParse, type Sheet } from './sheets.js';

/** These hold rules and declarations. Other at-rules hold descriptors, which are not checked. */
const GROUPING = /^(?:container|layer|media|scope|starting-style|supports)$/i;
const KEYFRAME = /^(?:from|to|(?:[a-z-]+\s+)?[\d.]+%)$/i;

/** A fault, or with `isUnchecked` a value that may have one. */
export interface Finding extends Omit<Problem, 'kind'> {
  isUnchecked?: boolean;
}

type Fault = string | { unchecked: string } | undefined;

export function sheetProblems(sheet: Sheet): Finding[] {
  const parsed = tryParse(sheet);
  if (parsed.problem) return [parsed.problem];

  const problems: Finding[] = [];
  // A list, not recursion, so that no depth of nesting can overflow the stack.
  const pending = parsed.root.nodes.map((node) => ({ node, isInRule: false }));
  for (const { node, isInRule } of pending) {
    const fault = faultOf(node, isInRule);
    const { line, column } = node.source?.start ?? {};
    if (fault) problems.push(toFinding(fault, sheet.locate(line, column)));

    if (node.type !== 'rule' && !(node.type === 'atrule' && holdsRules(node))) continue;
    const isInner = isInRule || node.type === 'rule' || node.name === 'scope';
    for (const child of node.nodes ?? []) pending.push({ node: child, isInRule: isInner });
  }
  return problems;
}

function toFinding(fault: NonNullable<Fault>, at: Finding['at']): Finding {
  if (typeof fault === 'string') return { message: fault, at };
  return {
    message: `This value of ${fault.unchecked} is too long to check`,
    at,
    isUnchecked: true,
  };
}

function holdsRules({ name }: AtRule): boolean {
  return GROUPING.test(name) || /keyframes$/i.test(name);
}

function faultOf(node: ChildNode, isInRule: boolean): Fault {
  // postcss passes over a semicolon between rules; a browser reads it as part of the next selector.
  const previous = node.prev();
  const followsSemicolon =
    node.raws.before?.includes(';') || (previous?.type === 'rule' && previous.raws.ownSemicolon);
  if (!isInRule && followsSemicolon) return 'A semicolon before this makes browsers drop it';

  if (node.type === 'rule') return ruleFault(node, isInRule);
  if (node.type === 'atrule') {
    const isKnown = node.name.startsWith('-') || isKnownAtRule(node.name);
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

function declarationFault(property: string, value: string): Fault {
  if (property === '') return `${show(value)} is not a declaration`;
  if (!isKnownProperty(property)) return unknownProperty(property);
  if (property.startsWith('-') || /(?:^|[\s,(])-[a-z]+-/i.test(value)) return undefined;
  const validity = validityOf(property, value);
  if (validity === 'valid') return undefined;
  if (validity === 'unchecked') return { unchecked: property };
  const item = faultyItem(property, value);
  if (item !== undefined) return `${show(item)} is not a valid item in a list of ${property}`;
  return `${show(value)} is not a valid value of ${property}`;
}

export function attributeProblems(page: Page): Finding[] {
  return page.elements.flatMap((element) =>
    parseInlineStyle(attributeOf(element, 'style') ?? '').flatMap(({ property, value }) => {
      const fault = declarationFault(property, value);
      return fault ? toFinding(fault, page.locationOf(element)?.attrs?.style) : [];
    }),
  );
}
