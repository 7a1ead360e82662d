interface Visit {
  node: string;
  order: number;
  /** The earliest visit that can be reached from here, and is not yet in a component. */
  low: number;
  successors: Iterator<string, undefined>;
}

/**
 * Tarjan's strongly connected components, of all that `starts` reach: two nodes get the same
 * number when each reaches the other. It keeps its own stack, so any length of chain is safe.
 */
export function findComponents(
  starts: Iterable<string>,
  successorsOf: (node: string) => string[],
): Map<string, number> {
  const components = new Map<string, number>();
  const orders = new Map<string, number>();
  const unassigned: string[] = [];
  const path: Visit[] = [];

  const enter = (node: string): void => {
    const order = orders.size;
    orders.set(node, order);
    unassigned.push(node);
    path.push({ node, order, low: order, successors: successorsOf(node).values() });
  };
  const leave = ({ node, order, low }: Visit): void => {
    path.pop();
    const parent = path.at(-1);
    if (parent) parent.low = Math.min(parent.low, low);
    if (low < order) return;
    for (const member of unassigned.splice(unassigned.lastIndexOf(node))) {
      components.set(member, order);
    }
  };

  for (const start of starts) {
    if (!orders.has(start)) enter(start);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const next = visit.successors.next().value;
      if (next === undefined) leave(visit);
      else if (!orders.has(next)) enter(next);
      else if (!components.has(next)) visit.low = Math.min(visit.low, orders.get(next) as number);
    }
  }
  return components;
}
