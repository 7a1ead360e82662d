import { matchesText, mustBe, type Text } from '../../core/index.js';
import { LOCAL_ORIGIN, type HttpResponse } from '../../http/response/index.js';

// Stands in for the origin when the client does not tell it, so it equals no real one. But a
// handler that is called directly, and redirects to this machine, means itself.
const UNKNOWN_ORIGIN = 'http://origin.invalid';

/** Whether `location` leads to `to`. A pattern is tried on the header as it was sent. */
export function leadsTo(response: HttpResponse, location: string, to: Text): boolean {
  if (typeof to !== 'string') return matchesText(location, to);

  const base = new URL(response.url ?? '/', LOCAL_ORIGIN.exec(location)?.[0] ?? UNKNOWN_ORIGIN)
    .href;
  if (!URL.canParse(location, base)) return location === to;
  const [received, expected] = [new URL(location, base), new URL(to, base)];
  return (
    received.protocol === expected.protocol &&
    received.host === expected.host &&
    normalPath(received.pathname) === normalPath(expected.pathname) &&
    (!/^[^#]*\?/.test(to) || sortedQuery(received) === sortedQuery(expected)) &&
    (!to.includes('#') || received.hash === expected.hash)
  );
}

export function checkRedirectTarget(to: Text): void {
  if (typeof to === 'string' && (to === '' || !URL.canParse(to, UNKNOWN_ORIGIN))) {
    throw mustBe('The target', 'a URL or a path', to);
  }
}

/** RFC 3986: an escape's case does not count, nor does escaping an unreserved character. */
function normalPath(path: string): string {
  return path.replace(/%[\da-f]{2}/gi, (escape) => {
    const character = String.fromCharCode(Number.parseInt(escape.slice(1), 16));
    return /[\w.~-]/.test(character) ? character : escape.toUpperCase();
  });
}

function sortedQuery({ searchParams }: URL): string {
  return [...searchParams]
    .map((pair) => JSON.stringify(pair))
    .sort()
    .join();
}
