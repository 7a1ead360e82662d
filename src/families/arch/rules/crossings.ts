import { UsageError } from '../../../core/index.js';
import type { FileSet } from '../select/file-set.js';
import type { RouteGroup } from './describe.js';
import { append, findRoutes, type Route } from './routes.js';
import type { Rule } from './rule.js';

/** The forbidden routes between members, grouped by the pair that they join. */
export function findCrossings(
  rule: Rule,
  members: FileSet[],
  isForbidden: (from: number, to: number) => boolean,
): RouteGroup[] {
  const owners = ownersOf(rule, members);
  const covering = new Map(owners);
  const indexOf = (file: string): number => {
    const index = covering.get(file) ?? members.findIndex(({ covers }) => covers(file));
    covering.set(file, index);
    return index;
  };

  return members.flatMap(({ name, files }, from) => {
    const routes = findRoutes(rule, {
      starts: files,
      isGoal: ({ kind, to }) =>
        kind === 'file' && indexOf(to) >= 0 && isForbidden(from, indexOf(to)),
      isBarrier: (file) => owners.has(file),
    });
    const byMember = new Map<number, Route[]>();
    for (const route of routes) append(byMember, indexOf(route.last.to), route);
    return [...byMember].map(([to, routes]) => ({
      title: `${name} → ${members[to]?.name}`,
      routes,
    }));
  });
}

function ownersOf(rule: Rule, members: FileSet[]): Map<string, number> {
  const owners = new Map<string, number>();
  for (const [index, { name, files }] of members.entries()) {
    for (const file of files) {
      const other = members[owners.get(file) ?? -1];
      if (other) {
        throw new UsageError(
          `${rule.display(file)} is in both ${other.name} and ${name}.\n` +
            'Take it out of one with modules(…, { exclude }).',
        );
      }
      owners.set(file, index);
    }
  }
  return owners;
}
