import { didYouMean, isUsageError, show, UsageError } from '../../core/index.js';
import type { PathEntry } from './document.js';
import { knownOperations, operationsOf, type Operation } from './operations.js';
import { basesOf, isUnder } from './servers.js';
import type { Api } from './source.js';
import { normalSegment, segmentsOf, type PathValues } from './template.js';
import { pairsIn } from './values/pairs.js';

/** An operation that a URL leads to. */
export interface Route {
  operation: Operation;
  values: PathValues;
}

/** A documented path that fits the end of a URL's path. */
export interface Ending {
  path: PathEntry;
  /** The segments before it, which a base path has to account for. */
  prefix: string[];
  values: PathValues;
}

export function endingsOf(paths: readonly PathEntry[], pathname: string): Ending[] {
  const segments = segmentsOf(pathname).map(normalSegment);
  const endings: Ending[] = [];
  for (const path of paths) {
    const { template } = path;
    const last = segments.length - template.texts.length;
    for (let start = template.takesRest ? 0 : Math.max(last, 0); start <= last; start++) {
      const values = template.match(segments.slice(start));
      if (values) endings.push({ path, prefix: segments.slice(0, start), values });
    }
    // The root of /v1 is /v1 as much as /v1/.
    const isRoot = template.texts.length === 1 && template.texts[0] === '';
    if (isRoot && segments.at(-1) !== '') {
      endings.push({ path, prefix: segments, values: new Map() });
    }
  }
  return endings;
}

export function isServed(api: Api, { prefix }: Ending, operation?: Operation): boolean {
  return basesOf(api, operation).some((base) => isUnder(base, prefix));
}

/**
 * The operation of the most concrete path that has the method. There are several only where the
 * document has paths that no URL can tell apart.
 */
export function findRoutes(api: Api, method: string, { pathname, search }: URL): Route[] {
  const ranked = endingsOf(api.document.paths, pathname)
    .map((ending) => ({ ending, rank: rankOf(ending, search) }))
    .sort((a, b) => compareRanks(a.rank, b.rank));

  const routes: Route[] = [];
  let best: number[] | undefined;
  for (const { ending, rank } of ranked) {
    if (best && compareRanks(best, rank) !== 0) break;
    const operation = operationsAt(api, ending).find((one) => one.method === method);
    if (!operation || !isServed(api, ending, operation)) continue;
    routes.push({ operation, values: ending.values });
    best = rank;
  }
  return routes;
}

function operationsAt(api: Api, ending: Ending): Operation[] {
  try {
    return operationsOf(ending.path);
  } catch (error) {
    if (isUsageError(error) && !isServed(api, ending)) return [];
    throw error;
  }
}

/** Text before a parameter, from left to right; then a key like `/files#acl` whose mark is in the query. */
function rankOf({ path: { template }, prefix }: Ending, search: string): number[] {
  const query = pairsIn(search.slice(1));
  const marks = pairsIn(template.mark);
  const isMarked = marks.every(([name, value]) =>
    query.some((pair) => pair[0] === name && (value === '' || pair[1] === value)),
  );
  return [...prefix.map(() => Infinity), ...template.weights(), isMarked ? marks.length : -1];
}

function compareRanks(a: number[], b: number[]): number {
  const at = a.findIndex((weight, index) => weight !== b[index]);
  if (at === -1) return b.length - a.length;
  return (a[at] as number) > (b[at] ?? -Infinity) ? -1 : 1;
}

/** The route to one given operation, if the URL leads there. */
export function routeOf(api: Api, operation: Operation, { pathname }: URL): Route | undefined {
  const ending = endingsOf([operation.path], pathname).find((one) => isServed(api, one, operation));
  return ending && { operation, values: ending.values };
}

/** By `operationId`, or as "GET /users/{id}". Generators do repeat an id. */
export function operationsNamed({ document }: Api, name: string): Operation[] {
  const [, method = '', key] = /^([a-z-]+) +(\/.*)$/i.exec(name) ?? [];
  const path = document.paths.find((entry) => entry.key === key);
  const byPath = path
    ? operationsOf(path).filter((one) => one.method === method.toUpperCase())
    : [];
  if (byPath.length > 0) return byPath;

  const all = knownOperations(document.paths);
  const byId = all.filter(({ part }) => part.text('operationId') === name);
  if (byId.length > 0) return byId;

  const names = all.flatMap((one) => [one.name, one.part.text('operationId') ?? one.name]);
  const example = all[0] ? `, such as ${show(all[0].name)}` : '';
  const advice =
    didYouMean(name, names) ??
    `Give an operationId, or a method and a path as the document has it${example}.`;
  throw new UsageError(`There is no operation ${show(name)} in ${document.name}.\n${advice}`);
}
