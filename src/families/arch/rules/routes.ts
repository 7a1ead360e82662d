import type { Import } from '../graph/types.js';
import type { Rule } from './rule.js';

/** A chain of imports. Its steps are listed only when shown, so many long ones stay cheap. */
export interface Route {
  length: number;
  last: Import;
  steps(): Import[];
}

export interface Search {
  starts: ReadonlySet<string>;
  isGoal: (step: Import) => boolean;
  /** Files that are not searched through, as their imports are reported on their own. */
  isBarrier?: (file: string) => boolean;
  directly?: boolean;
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

/**
 * The shortest route from each import that leaves `starts` towards a goal, and the shortest route
 * to each import of a goal: the two places where a dependency can be cut. Short ones come first.
 */
export function findRoutes(rule: Rule, search: Search): Route[] {
  const { arrivals, importsInto } = explore(rule, search);
  const routes: Route[] = [];

  // Backwards from the goals, breadth first: a Map that grows while it is iterated is a queue.
  const onwardFrom = new Map<string, Trail>();
  const note = (trail: Trail): void => {
    const { from } = trail.head;
    if (search.starts.has(from)) {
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
  return [...routes, ...others].sort((a, b) => a.length - b.length);
}

/** Forwards from the starts, breadth first, as far as the goals. */
function explore(
  rule: Rule,
  { starts, isGoal, isBarrier, directly = rule.options.directly }: Search,
): { arrivals: Trail[]; importsInto: Map<string, Import[]> } {
  const arrivals: Trail[] = [];
  const importsInto = new Map<string, Import[]>();
  const reached = new Map<string, Trail | undefined>([...starts].map((file) => [file, undefined]));

  for (const [file, trail] of reached) {
    for (const step of rule.importsOf(file)) {
      if (isGoal(step)) {
        arrivals.push(extend(trail, step));
      } else if (!directly && step.kind === 'file' && !isBarrier?.(step.to)) {
        if (!reached.has(step.to)) reached.set(step.to, extend(trail, step));
        append(importsInto, step.to, step);
      }
    }
  }
  return { arrivals, importsInto };
}

function unwind(trail: Trail): Import[] {
  const steps: Import[] = [];
  for (let at: Trail | undefined = trail; at; at = at.rest) steps.push(at.head);
  return steps;
}

export function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
