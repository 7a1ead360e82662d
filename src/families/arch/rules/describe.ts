import { formatNumber, indent, joinSome, plural, unlessVerbose } from '../../../core/index.js';
import type { Import } from '../graph/types.js';
import { MOST_ENTRIES } from './exceptions.js';
import type { Route } from './routes.js';
import type { Rule } from './rule.js';

export interface RouteGroup {
  title: string;
  routes: readonly Route[];
}

const MOST_LINES = 30;
const LEAST_LINES = 6;
const LONGEST_CHAIN = 9;

/** One paragraph for each group. They share the screen, so that each shows at least one chain. */
export function describeGroups(rule: Rule, groups: readonly RouteGroup[]): string[] {
  // The entries for "except" follow, and take their part of it.
  const lines = MOST_LINES - Math.min(arrivalsOf(groups).length, MOST_ENTRIES);
  const shown = groups.slice(0, unlessVerbose(Math.floor(lines / LEAST_LINES)));
  const room = unlessVerbose(Math.floor(lines / shown.length) - 3);
  const paragraphs = shown.map(({ title, routes }) =>
    [`${title}:`, ...describeRoutes(rule, routes, room).map(indent)].join('\n'),
  );
  const hidden = groups.slice(shown.length).map(({ title }) => title);
  return hidden.length > 0 ? [...paragraphs, `Also: ${joinSome(hidden, 3)}`] : paragraphs;
}

function describeRoutes(rule: Rule, routes: readonly Route[], room: number): string[] {
  const longest = Math.min(room, unlessVerbose(LONGEST_CHAIN));
  const lines: string[] = [];
  for (const [index, route] of routes.entries()) {
    const chain = describeChain(rule, route.steps(), longest);
    if (lines.length + chain.length > room) {
      const hidden = formatNumber(routes.length - index);
      return [...lines, `… and ${hidden} more; configure({ verbose: true }) shows all`];
    }
    for (const line of chain) lines.push(line);
  }
  return lines;
}

/** A long chain keeps its two ends, where it is most likely to be cut. */
function describeChain(rule: Rule, steps: Import[], longest: number): string[] {
  const describe = (step: Import): string => describeStep(rule, step);
  const end = Math.floor((longest - 1) / 2);
  const lines =
    steps.length <= longest
      ? steps.map(describe)
      : [
          ...steps.slice(0, end).map(describe),
          `… ${plural(steps.length - 2 * end, 'more import')}`,
          ...steps.slice(-end).map(describe),
        ];
  return lines.map((line, index) => (index === 0 ? line : indent(line)));
}

function describeStep(rule: Rule, { from, line, to, isTypeOnly, autoImported }: Import): string {
  const place = `${rule.display(from)}${line ? `:${line}` : ''}`;
  const notes = [autoImported && `auto-import of ${autoImported}`, isTypeOnly && 'types only'];
  const note = notes.filter(Boolean).join(', ');
  return `${place} → ${rule.display(to)}${note && ` (${note})`}`;
}

/** The last import of each route, which is the one that breaks the rule. */
export function arrivalsOf(groups: readonly RouteGroup[]): Import[] {
  return [...new Set(groups.flatMap(({ routes }) => routes.map(({ last }) => last)))];
}

export function countRoutes(groups: readonly RouteGroup[]): string {
  const routes = groups.flatMap((group) => group.routes);
  return plural(routes.length, routes.some(({ length }) => length > 1) ? 'chain' : 'import');
}

export function namesOf(things: readonly { name: string }[]): string {
  return joinSome(things.map(({ name }) => name));
}

/** Says so when a rule looks no further than direct imports. */
export function manner(rule: Rule): string {
  return rule.options.directly ? ' directly' : '';
}
