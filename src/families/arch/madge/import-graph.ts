import { isObject, isThenable, mustBe } from '../../../core/index.js';
import type { Snapshot } from '../graph/types.js';

/** What `madgeGraph` resolves to. Pass it to `modules()` as `graph`. */
export interface ImportGraph {
  /** The absolute paths of the files in it. */
  readonly files: readonly string[];
}

const SNAPSHOT = Symbol.for('expect-assertive.import-graph');

export function toImportGraph(snapshot: Snapshot): ImportGraph {
  return Object.defineProperty({ files: [...snapshot.files] }, SNAPSHOT, { value: snapshot });
}

export function snapshotOf(graph: unknown): Snapshot {
  if (isObject(graph) && SNAPSHOT in graph) return graph[SNAPSHOT] as Snapshot;
  const advice = isThenable(graph) ? 'Await it first.' : undefined;
  throw mustBe('The option "graph"', 'what madgeGraph() resolves to', graph, advice);
}
