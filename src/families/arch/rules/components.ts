interface Visit<Node> {
  node: Node;
  order: number;
  /** The earliest visit that can be reached from here, and is not yet in a component. */
  low: number;
  successors: Iterator<Node, undefined>;
}

/**
 * Tarjan's strongly connected components, of all that `starts` reach: two nodes get the same
 * number when each reaches the other. It keeps its own stack, so any length of chain is safe.
 */
export function findComponents<Node>(
  starts: Iterable<Node>,
  successorsOf: (node: Node) => Node[],
): Map<Node, number> {
  const components = new Map<Node, number>();
  const orders = new Map<Node, number>();
  const unassigned: Node[] = [];
  const path: Visit<Node>[] = [];

  const enter = (node: Node): void => {
    const order = orders.size;
    orders.set(node, order);
    unassigned.push(node);
    path.push({ node, order, low: order, successors: successorsOf(node).values() });
  };
  const leave = ({ node, order, low }: Visit<Node>): void => {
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

/** The arrows that lead a depth-first search back onto its own path. Without them no cycle is left. */
export function backArrows<Node, Arrow extends { to: Node }>(
  starts: Iterable<Node>,
  arrowsOf: (node: Node) => Arrow[],
): Arrow[] {
  const found: Arrow[] = [];
  const isOnPath = new Map<Node, boolean>();
  const path: { node: Node; arrows: Iterator<Arrow, undefined> }[] = [];
  const enter = (node: Node): void => {
    isOnPath.set(node, true);
    path.push({ node, arrows: arrowsOf(node).values() });
  };

  for (const start of starts) {
    if (!isOnPath.has(start)) enter(start);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const arrow = visit.arrows.next().value;
      if (arrow === undefined) {
        isOnPath.set(visit.node, false);
        path.pop();
      } else if (!isOnPath.has(arrow.to)) enter(arrow.to);
      else if (isOnPath.get(arrow.to)) found.push(arrow);
    }
  }
  return found;
}
