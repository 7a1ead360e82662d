import parseValue, { type Node } from 'postcss-value-parser';
import { UsageError } from '../../core/index.js';
import type { Condition } from './rules.js';
import { selectorFault } from './selectors.js';
import { isValidValue, nodesOf } from './values.js';

/**
 * The page is read as on a screen of unknown size. So a query on the size, or on anything else of
 * the device, holds only if it is among `assumed`.
 */
export function holds({ name, query }: Condition, assumed: readonly string[]): boolean {
  if (name === 'supports') return isSupported(nodesOf(query));

  const facts = assumed.flatMap((one) => termsOf(one));
  facts.push('all', facts.includes('print') ? 'print' : 'screen');
  return query.split(',').some((alternative) => {
    const terms = termsOf(alternative);
    const [, otherType] = /^not (all|print|screen)$/.exec(terms.join(' and ')) ?? [];
    return otherType ? !facts.includes(otherType) : terms.every((term) => facts.includes(term));
  });
}

export function describeCondition({ name, query }: Condition): string {
  return `@${name} ${query}`;
}

function termsOf(query: string): string[] {
  const terms = query
    .trim()
    .toLowerCase()
    .replace(/^only\s+/, '')
    .split(/\s+and\s+/);
  return terms
    .filter(Boolean)
    .map((term) => term.replace(/\s+/g, ' ').replace(/ ?([():<>=]) ?/g, '$1'));
}

function isSupported(nodes: Node[]): boolean {
  const words = nodes.filter(({ type }) => type === 'word').map(({ value }) => value.toLowerCase());
  const answers = nodes.filter(({ type }) => type === 'function').map(isFeatureSupported);
  if (words[0] === 'not') return !answers[0];
  return words[0] === 'or' ? answers.includes(true) : !answers.includes(false);
}

function isFeatureSupported(node: Node): boolean {
  const nodes = node.type === 'function' ? node.nodes : [];
  const inner = parseValue.stringify(nodes);
  if (node.value === 'selector') return selectorFault(inner) === undefined;
  if (node.value !== '') throw new UsageError(`@supports ${node.value}() is not supported.`);

  const [, property, value = ''] = /^([\w-]+)\s*:([^]*)$/.exec(inner) ?? [];
  if (property === undefined) return isSupported(nodes);
  return !/^-(?:moz|ms|o)-/.test(property) && isValidValue(property.toLowerCase(), value.trim());
}
