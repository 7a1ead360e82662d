import { isArray } from '../../core/index.js';
import type { Operation } from './operations.js';
import type { Part } from './part.js';
import type { Api } from './source.js';
import { Template } from './template.js';

/** The path of a server, which comes before every path of the document. */
export interface Base {
  /** Without a slash at its end, so empty for the root. It may have variables. */
  path: string;
  /** The values that its variables are limited to. */
  choices?: Map<string, string[]>;
}

/** Those of an operation, or without one those of the document. */
export function basesOf({ document, basePath }: Api, operation?: Operation): Base[] {
  const given = basePath ?? (document.isSwagger ? document.root.text('basePath') : undefined);
  if (given !== undefined) return [{ path: tidy(given) }];

  const holders = [operation?.part, ...(operation?.items ?? []), document.root];
  const servers = holders
    .map((holder) => holder?.entries('servers') ?? [])
    .find((list) => list.length > 0);
  return servers?.flatMap(([, server]) => basesOfServer(server)) ?? [{ path: '' }];
}

export function isUnder({ path, choices }: Base, segments: readonly string[]): boolean {
  if (path === '' || segments.length === 0) return path === '' && segments.length === 0;
  const values = new Template(path).match(segments);
  return (
    values !== undefined &&
    [...values].every(([name, value]) => choices?.get(name)?.includes(value) ?? true)
  );
}

function basesOfServer(server: Part): Base[] {
  let urls = [typeof server.value === 'string' ? server.value : (server.text('url') ?? '')];
  const choices = new Map<string, string[]>();

  for (const [name, variable] of server.entries('variables')) {
    const listed = variable.raw('enum');
    const isLimited = isArray(listed) && listed.length > 0;
    const values = [variable.text('default') ?? [], isLimited ? listed.map(String) : []].flat();
    const hole = `{${name}}`;
    // Only filling it in shows whether such a variable is the host, the path, or both.
    const shapesUrl =
      values.some((value) => value === '' || value.includes('/')) || urls[0]?.startsWith(hole);
    if (shapesUrl && values.length > 0) {
      urls = [
        ...new Set(urls.flatMap((url) => values.map((value) => url.replaceAll(hole, () => value)))),
      ];
    } else if (isLimited) {
      choices.set(name, values);
    }
  }
  return urls.map((url) => ({ path: tidy(withoutOrigin(url)), choices }));
}

/** Documents also have "api.example.com/v1" and "localhost:3000", without a scheme. */
function withoutOrigin(url: string): string {
  return url.replace(
    /^(?:[^/]*\/\/[^/]*|localhost(?=\/|$)|\{[^/]*|[^/.][^/]*(?:\.[a-z]{2,}|:[^/]+|\.\d+\.\d+\.\d+)(?=\/|$))/i,
    '',
  );
}

function tidy(path: string): string {
  const segments = path.replace(/[?#].*/, '').split('/');
  return segments
    .filter((segment) => !/^\.{0,2}$/.test(segment))
    .map((segment) => `/${segment}`)
    .join('');
}
