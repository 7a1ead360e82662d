import { didYouMean, isObject, show, UsageError } from '../../../core/index.js';
import {
  decodeForm,
  type Api,
  type Operation,
  type Pair,
  type Part,
} from '../../../formats/openapi/index.js';
import type { HeaderList } from '../../../http/response/index.js';
import type { Checker } from './checker.js';

/** The places that a credential may be in. */
export interface Carriers {
  headers: HeaderList;
  query: Pair[];
  cookie: Pair[];
}

interface Credential {
  wanted: string;
  isPresent: boolean;
}

const ALWAYS_SECRET = /^(?:(?:proxy-)?authorization|set-cookie|cookie|access_token)$/i;

function schemesOf({ document: { root, isSwagger } }: Api): Map<string, Part> {
  return new Map(
    isSwagger
      ? root.entries('securityDefinitions')
      : root.get('components')?.entries('securitySchemes'),
  );
}

/** The names of the API keys that go in a `query`, a `header` or a `cookie`. */
export function keyNames(api: Api, place: string): string[] {
  const keys = [...schemesOf(api).values()].filter((scheme) => scheme.text('in') === place);
  return keys.flatMap((scheme) => scheme.text('name') ?? []);
}

/** Whether a message must leave the value out. */
export function isSecret(api: Api, place: string, name: string): boolean {
  const isKey = keyNames(api, place).some((key) => key.toLowerCase() === name.toLowerCase());
  return isKey || place === 'cookie' || ALWAYS_SECRET.test(name);
}

export function withoutSecrets(api: Api, url: string): string {
  return url.replace(/(?<=[?&])([^=&]*)=[^&]+/g, (pair, name: string) =>
    isSecret(api, 'query', decodeForm(name)) ? `${name}=***` : pair,
  );
}

/** One requirement has to be met, with all its schemes. Only presence counts, as only the app knows more. */
export function checkSecurity(checker: Checker, { part }: Operation, carriers: Carriers): void {
  const { api } = checker;
  const security = part.resolved().get('security') ?? api.document.root.get('security');
  if (!security) return;
  const schemes = schemesOf(api);
  const requirements = (Array.isArray(security.value) ? security.value : [security.value]).map(
    (one) => (isObject(one) ? Object.keys(one) : [String(one)]),
  );

  const credentialsOf = (names: string[]): (Credential | undefined)[] =>
    names.map((name) => {
      const scheme = schemes.get(name)?.resolved();
      return scheme && credentialFor(scheme, carriers);
    });
  const alternatives = requirements.map(credentialsOf);
  if (alternatives.length === 0 || alternatives.some((all) => all.every((one) => one?.isPresent))) {
    return;
  }

  const unknown = requirements.flat().find((name) => credentialsOf([name])[0] === undefined);
  if (unknown !== undefined) {
    const lines = [
      `The security scheme ${show(unknown)} at ${security.place} is not defined, or has no known type.`,
      didYouMean(unknown, schemes.keys()),
    ];
    throw new UsageError(lines.filter(Boolean).join('\n'));
  }
  const missing = alternatives.map((all) =>
    all.flatMap((one) => (one?.isPresent === false ? one.wanted : [])).join(' and '),
  );
  checker.fail('The credentials', security, `must have ${[...new Set(missing)].join(', or ')}`);
}

function credentialFor(scheme: Part, { headers, query, cookie }: Carriers): Credential | undefined {
  const hasValue = (pairs: Pair[], name: string): boolean =>
    pairs.some(([key, value]) => key === name && value !== '');
  const sentScheme = /^(\S+) +\S/.exec(headers.get('authorization') ?? '')?.[1]?.toLowerCase();
  const authorization = (name: string): Credential => ({
    wanted: `the header "Authorization: ${name.charAt(0).toUpperCase()}${name.slice(1)} …"`,
    isPresent: sentScheme === name.toLowerCase(),
  });

  switch (scheme.text('type')?.toLowerCase()) {
    case 'apikey': {
      const [place, name = ''] = [scheme.text('in'), scheme.text('name')];
      if (place === 'query') {
        return { wanted: `the query parameter ${show(name)}`, isPresent: hasValue(query, name) };
      }
      if (place === 'cookie') {
        return { wanted: `the cookie ${show(name)}`, isPresent: hasValue(cookie, name) };
      }
      return { wanted: `the header ${show(name)}`, isPresent: Boolean(headers.get(name)) };
    }
    case 'basic':
      return authorization('basic');
    case 'http':
      return authorization(scheme.text('scheme') ?? 'bearer');
    case 'oauth2':
    case 'openidconnect': {
      const bearer = authorization('bearer');
      return {
        ...bearer,
        isPresent: bearer.isPresent || sentScheme === 'dpop' || hasValue(query, 'access_token'),
      };
    }
    case 'mutualtls':
      // The certificate belongs to the connection, and no request shows it.
      return { wanted: 'a client certificate', isPresent: true };
    default:
      return undefined;
  }
}
