import type { Import } from '../graph/types.js';
import { append } from '../maps.js';
import type { Need } from './gaps.js';
import type { Rule } from './rule.js';

/** A chain of imports. Its steps are listed only when shown, so many long ones stay cheap. */
export interface Route {
  length: number;
  last: Import;
  steps(): Import[];
}

export interface Search extends Omit<Need, 'directly'> {
  starts: ReadonlySet<string>;
  /** Files that are not searched through, as their imports are reported on their own. */
  isBarrier?: (file: string) => boolean;
  directly?: boolean;
}

interface Explored {
  arrivals: Trail[];
  importsInto: Map<string, Import[]>;
  reached: string[];
}

/** A list of imports that grows at its head, and shares the rest with others. */
export interface Trail {
  head: Import;
  tail: Import;
  length: number;
  rest?: Trail;
}

export function extend(rest: Trail | undefined, head: Import): Trail {
  return { head, rest, tail: rest?.tail ?? head, length: (rest?.length ?? 0) + 1 };
}

/** The route of a trail that was laid in the direction of the imports. */
export function forwardRoute(trail: Trail): Route {
  return { length: trail.length, last: trail.head, steps: () => unwind(trail).reverse() };
}

/** The routes that break a rule, but for those that its exceptions excuse. */
export function findRoutes(rule: Rule, search: Search): Route[] {
  if (!rule.exceptions.isEmpty) markExceptions(rule, search);
  return routesLeft(rule, search);
}

/** The routes that no exception excuses. Notes the gaps on the way. */
export function routesLeft(rule: Rule, search: Search): Route[] {
  const { directly = rule.options.directly } = search;
  const explored = explore({ ...search, directly }, (file) => rule.importsOf(file));
  rule.gaps.note(explored.reached, { ...search, directly });
  return routesOf(explored, search.starts).routes;
}

export function routesWithExcused(rule: Rule, search: Search): Route[] {
  return routesOf(exploreAll(rule, search), search.starts).routes;
}

/** Tells the exceptions of every import that lies on a route, and gives those routes. */
export function markExceptions(rule: Rule, search: Search): Route[] {
  const { routes, steps } = routesOf(exploreAll(rule, search), search.starts);
  for (const step of steps) rule.exceptions.noteViolation(step);
  return routes;
}

function exploreAll(rule: Rule, search: Search): Explored {
  const { directly = rule.options.directly } = search;
  return explore({ ...search, directly }, (file) => rule.allImportsOf(file));
}

/**
 * The shortest route from each import that leaves `starts` towards a goal, and the shortest route
 * to each import of a goal: the two places where a dependency can be cut. Short ones come first.
 * `steps` are the imports on routes of any length.
 */
function routesOf(
  { arrivals, importsInto }: Explored,
  starts: ReadonlySet<string>,
): { routes: Route[]; steps: Import[] } {
  const routes: Route[] = [];
  const steps: Import[] = [];

  // Backwards from the goals, breadth first: a Map that grows while it is iterated is a queue.
  const onwardFrom = new Map<string, Trail>();
  const note = (trail: Trail): void => {
    const { from } = trail.head;
    steps.push(trail.head);
    if (starts.has(from)) {
      routes.push({ length: trail.length, last: trail.tail, steps: () => unwind(trail) });
    } else if (!onwardFrom.has(from)) {
      onwardFrom.set(from, trail);
    }
  };
  for (const { head } of arrivals) note(extend(undefined, head));
  for (const [file, onward] of onwardFrom) {
    for (const step of importsInto.get(file) ?? []) note(extend(onward, step));
  }

  const shown = new Set(routes.map(({ last }) => last));
  const others = arrivals.filter(({ head }) => !shown.has(head)).map(forwardRoute);
  return { routes: [...routes, ...others].sort((a, b) => a.length - b.length), steps };
}

/** Forwards from the starts, breadth first, as far as the goals. */
function explore(
  { starts, isGoal, isBarrier, directly }: Search,
  importsOf: (file: string) => Import[],
): Explored {
  const arrivals: Trail[] = [];
  const importsInto = new Map<string, Import[]>();
  const reached = new Map<string, Trail | undefined>([...starts].map((file) => [file, undefined]));

  for (const [file, trail] of reached) {
    for (const step of importsOf(file)) {
      if (isGoal(step)) {
        arrivals.push(extend(trail, step));
      } else if (!directly && step.kind === 'file' && !isBarrier?.(step.to)) {
        if (!reached.has(step.to)) reached.set(step.to, extend(trail, step));
        append(importsInto, step.to, step);
      }
    }
  }
  return { arrivals, importsInto, reached: [...reached.keys()] };
}

function unwind(trail: Trail): Import[] {
  const steps: Import[] = [];
  for (let at: Trail | undefined = trail; at; at = at.rest) steps.push(at.head);
  return steps;
}
