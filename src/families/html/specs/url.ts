import { unescape } from 'node:querystring';
import { URL } from 'node:url';
import {
  checkBoolean,
  checkSpec,
  checkThat,
  describeText,
  isArray,
  isText,
  matchesText,
  show,
  type Text,
} from '../../../core/index.js';
import { attributeOf, baseHref, type Element } from '../../../formats/html-tree/index.js';
import type { Scope } from '../../../http/html-subject/index.js';

export interface UrlSpec {
  /** What follows the `#`. `true`: anything. `false`: nothing. */
  fragment?: Text | boolean;
  /** Whether it leads to another host than the page's own. */
  external?: boolean;
  /** The only other hosts that it may lead to, such as `cdn.example.com`. */
  allowedHosts?: readonly string[];
}

// Stands for the page's own address where there is none, so that every full URL is external.
const UNKNOWN_ADDRESS = 'https://page.invalid/';

export function checkUrlSpec(spec: UrlSpec): void {
  const isHost = (host: unknown): boolean => typeof host === 'string' && /^[^\s/*]+$/.test(host);
  checkSpec(spec, {
    fragment: checkThat('text, true or false', (one) => isText(one) || typeof one === 'boolean'),
    external: checkBoolean,
    allowedHosts: checkThat(
      'a list of host names that is not empty',
      (hosts) => isArray(hosts) && hosts.length > 0 && hosts.every(isHost),
    ),
  });
}

export function urlFault(element: Element, spec: UrlSpec, scope: Scope): (() => string) | false {
  const written = ['href', 'src', 'xlink:href']
    .map((name) => attributeOf(element, name))
    .find((value) => value !== undefined);
  if (written === undefined) return () => 'it has no href or src';

  const own =
    resolve(scope.payload?.response?.url ?? '', UNKNOWN_ADDRESS) ?? new URL(UNKNOWN_ADDRESS);
  const url = resolve(written, (resolve(baseHref(scope.page), own.href) ?? own).href);
  const fault = url
    ? (fragmentFault(url, spec) ?? hostFault(url, own, spec))
    : 'is not a valid URL';
  return fault !== undefined && (() => `${show(written)} ${fault}`);
}

function resolve(url: string, base: string): URL | undefined {
  return URL.canParse(url, base) ? new URL(url, base) : undefined;
}

function fragmentFault(url: URL, { fragment }: UrlSpec): string | undefined {
  if (fragment === undefined) return undefined;
  const received = unescape(url.hash.slice(1));
  if (typeof fragment === 'boolean') {
    if (fragment === (received !== '')) return undefined;
    return `should have ${fragment ? 'a' : 'no'} fragment`;
  }
  const wanted = typeof fragment === 'string' ? unescape(fragment.replace(/^#/, '')) : fragment;
  if (matchesText(received, wanted)) return undefined;
  return `should have ${describeText(wanted)} as its fragment`;
}

function hostFault(url: URL, own: URL, { external, allowedHosts }: UrlSpec): string | undefined {
  if (external === undefined && !allowedHosts) return undefined;
  if (url.protocol !== 'http:' && url.protocol !== 'https:') return 'leads to no host';

  const isExternal = url.host !== own.host;
  if (external !== undefined && external !== isExternal) {
    return external ? 'should lead to another host' : "should stay on the page's own host";
  }
  const isListed = (host: string): boolean => {
    const listed = resolve(`${url.protocol}//${host}`, own.href);
    return listed?.hostname === url.hostname && (!/:\d+$/.test(host) || listed.port === url.port);
  };
  if (!isExternal || !allowedHosts || allowedHosts.some(isListed)) return undefined;
  return `leads to ${url.host}, which is not an allowed host`;
}
