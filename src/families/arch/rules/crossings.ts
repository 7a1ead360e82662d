import { append } from '../maps.js';
import type { FileSet } from '../select/file-set.js';
import type { RouteGroup } from './describe.js';
import { memberFinder } from './members.js';
import { findRoutes, type Route } from './routes.js';
import type { Rule } from './rule.js';

/** The routes from one member to another, which are given by their indexes. */
export interface Crossing extends RouteGroup {
  from: number;
  to: number;
}

/** The forbidden routes between members, grouped by the pair that they join. */
export function findCrossings(
  rule: Rule,
  members: FileSet[],
  isForbidden: (from: number, to: number) => boolean,
  find = findRoutes,
): Crossing[] {
  const indexOf = memberFinder(rule, members);
  const owned = new Set(members.flatMap(({ files }) => [...files]));

  return members.flatMap(({ name, files }, from) => {
    // Nothing is forbidden to the top layer, so it need not even be readable.
    if (!members.some((_, to) => isForbidden(from, to))) return [];
    const routes = find(rule, {
      starts: files,
      isGoal: ({ kind, to }) =>
        kind === 'file' && indexOf(to) >= 0 && isForbidden(from, indexOf(to)),
      isBarrier: (file) => owned.has(file),
    });
    const byMember = new Map<number, Route[]>();
    for (const route of routes) append(byMember, indexOf(route.last.to), route);
    return [...byMember].map(([to, routes]) => ({
      from,
      to,
      title: `${name} → ${members[to]?.name}`,
      routes,
    }));
  });
}
