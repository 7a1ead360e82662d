import parseValue, { type Node } from 'postcss-value-parser';
import type { Device } from './device.js';
import { validityOf } from './grammar.js';
import type { OpenQuestion } from './open-questions.js';
import { remember } from './remember.js';
import type { Condition } from './rules.js';
import { selectorFault } from './selectors.js';
import { nodesOf } from './syntax.js';
import { isSameValue } from './values.js';

/** `undefined` is "cannot tell". */
type Answer = boolean | undefined;

/** Sheets test for these to single out a browser other than Chromium. */
const OTHER_BROWSERS =
  /^-(?:moz-|ms-|o-|apple-|webkit-(?:backdrop-filter|hyphens|nbsp-mode|overflow-scrolling|touch-callout)$)/;
const STYLE_QUERY = /^style\(\s*(--[^\s:()]+)\s*(?::([^()]*(?:\([^()]*\))?)\s*)?\)$/i;

const supports = remember(1000, (query) => isSupported(nodesOf(query)));

/** `parentVariable` gives a custom property of the parent, which is what a style query asks about. */
export function holds(
  condition: Condition,
  device: Device,
  parentVariable?: (name: string) => string | undefined,
): boolean | OpenQuestion {
  const { name, query } = condition;
  const about = describeCondition(condition);
  const question = (advice = ''): OpenQuestion => ({
    about,
    reason: `Only a browser can tell whether ${about} holds, and the answer depends on it.${advice}`,
  });
  if (name === 'scope') return true;
  if (name === 'supports') return supports(query) ?? question();
  if (device.holds(condition)) return true;
  if (name === 'media' || !/\bstyle\(/i.test(query)) return false;

  const [, variable, wanted] = STYLE_QUERY.exec(query) ?? [];
  if (!variable || !parentVariable) return question('\nTo take it as true, name it in { media }.');
  const value = parentVariable(variable);
  return value !== undefined && (wanted === undefined || isSameValue(variable, value, wanted));
}

export function describeCondition({ name, query }: Condition): string {
  return `@${name} ${query}`;
}

function isSupported(nodes: Node[]): Answer {
  const words = nodes.filter(({ type }) => type === 'word').map(({ value }) => value.toLowerCase());
  const answers = nodes.filter(({ type }) => type === 'function').map(isFeatureSupported);
  const isAny = words[0] === 'or';
  if (words[0] !== 'not' && answers.includes(isAny)) return isAny;
  if (answers.includes(undefined)) return undefined;
  return words[0] === 'not' ? !answers[0] : !isAny;
}

function isFeatureSupported(node: Node): Answer {
  const nodes = node.type === 'function' ? node.nodes : [];
  const inner = parseValue.stringify(nodes);
  const name = node.value.toLowerCase();
  if (name === 'selector') {
    return !/:-(?:moz|ms)-/.test(inner) && selectorFault(inner) === undefined;
  }
  if (name !== '') return undefined;

  const [, property, value = ''] = /^([\w-]+)\s*:\s*([^]*)$/.exec(inner) ?? [];
  if (property === undefined) return isSupported(nodes);
  if (OTHER_BROWSERS.test(property.toLowerCase()) || OTHER_BROWSERS.test(value)) return false;
  const validity = validityOf(property.toLowerCase(), value.trim());
  return validity === 'valid' || (validity === 'invalid' ? false : undefined);
}
