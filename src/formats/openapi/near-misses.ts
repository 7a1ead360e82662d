import { editDistance, joinAlternatives, joinSome, listing, show } from '../../core/index.js';
import type { PathEntry } from './document.js';
import { knownOperations, type Operation } from './operations.js';
import { endingsOf, isServed, type Ending } from './routes.js';
import { basesOf } from './servers.js';
import type { Api } from './source.js';
import { segmentsOf } from './template.js';

const MOST_SHOWN = 3;
const LONGEST_COMPARED = 300;

/** Why a request finds no operation, in paragraphs. */
export function explainMiss(api: Api, method: string, pathname: string): string[] {
  const { paths } = api.document;
  const operationsAt = (path: string, accepts: (ending: Ending, operation: Operation) => boolean) =>
    endingsOf(paths, path).flatMap((ending) =>
      knownOperations([ending.path])
        .filter((operation) => accepts(ending, operation))
        .map((operation) => ({ ending, operation })),
    );

  const served = operationsAt(pathname, (ending, operation) => isServed(api, ending, operation));
  if (served.length > 0) {
    const names = served.map(({ operation }) => operation.name);
    return [listing(`The path is documented, but not for ${method}:`, names)];
  }

  const toggled = pathname.endsWith('/') ? pathname.slice(0, -1) : `${pathname}/`;
  const [slashed] = operationsAt(
    toggled,
    (ending, one) => one.method === method && isServed(api, ending, one),
  );
  if (slashed) {
    return [`Only the trailing slash is in the way: the document has ${slashed.operation.name}.`];
  }

  // A path such as / or /{id} fits the end of any URL, which is no evidence.
  const [rebased] = operationsAt(
    pathname,
    ({ path, prefix }, one) =>
      one.method === method &&
      (prefix.length === 0 || path.template.texts.some((text) => /^[^{*]/.test(text))),
  ).sort((a, b) => a.ending.prefix.length - b.ending.prefix.length);
  return [
    rebased && otherBase(api, rebased.ending, rebased.operation),
    nearestPaths(api, pathname, paths),
  ].filter((text) => text !== undefined);
}

function otherBase(api: Api, { prefix }: Ending, operation: Operation): string {
  const documented = [...new Set(basesOf(api, operation).map(({ path }) => show(path || '/')))];
  const used = `/${prefix.join('/')}`;
  return (
    `Only the base path is in the way: ${operation.name} is documented under ${joinAlternatives(documented.slice(0, 4))}, not ${show(used)}.\n` +
    `If the app serves it there, pass openApi(source, { basePath: '${used}' }).`
  );
}

function nearestPaths(api: Api, pathname: string, paths: PathEntry[]): string {
  if (paths.length === 0) return 'The document has no paths.';
  const bases = basesOf(api).map(({ path }) => path);
  const base = bases
    .filter((path) => pathname.startsWith(`${path}/`))
    .sort((a, b) => b.length - a.length)[0];
  const segments = segmentsOf(pathname.slice(base?.length ?? 0, LONGEST_COMPARED));

  const distanceOf = ({ template }: PathEntry): number => {
    const filled = template.texts.map((text, at) =>
      text.startsWith('{') ? (segments[at] ?? text) : text,
    );
    const guesses = template.texts.filter((text) => text.startsWith('{')).length;
    return editDistance(filled.join('/'), segments.join('/')) + guesses;
  };
  const nearest = paths
    .map((path) => ({ path, distance: distanceOf(path) }))
    .sort((a, b) => a.distance - b.distance)
    .slice(0, MOST_SHOWN);
  const under = bases.includes('') ? '' : `, under ${joinSome([...new Set(bases)], 3)}`;
  return listing(
    `The nearest documented paths${under}:`,
    nearest,
    ({ path }) =>
      `${path.key} (${
        knownOperations([path])
          .map(({ method }) => method)
          .join(', ') || 'no operations'
      })`,
  );
}
