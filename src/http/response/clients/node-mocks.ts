import { hasMethods, isObject, UsageError } from '../../../core/index.js';
import { HeaderList } from '../headers.js';
import type { Body, ClientReader } from '../types.js';
import { missingBody } from '../whole-body.js';
import { givenBody } from './plain.js';

interface MockResponse {
  statusCode: number;
  headersSent: boolean;
  cookies: Record<string, { value: unknown; options?: CookieOptions }>;
  _isEndCalled(): boolean;
  _getHeaders(): Record<string, unknown>;
  _getData(): unknown;
  _getBuffer(): Buffer;
  _getRedirectUrl(): string;
  _getRenderView(): string;
}

/** Those of Express's `res.cookie`. */
interface CookieOptions extends Record<string, unknown> {
  maxAge?: number;
  expires?: Date;
  sameSite?: string | boolean;
}

const UNFINISHED = 'The handler has not ended this mock response. Await the handler first.';

/** node-mocks-http. A handler can go on writing to it, so nothing is kept. */
export const readNodeMock: ClientReader = (subject) => {
  if (!hasMethods<MockResponse>(subject, '_getData', '_getHeaders', '_isEndCalled')) {
    return undefined;
  }
  // Its status is 200 before the handler has said anything.
  if (!subject.headersSent) throw new UsageError(UNFINISHED);

  // `redirect` and `cookie` only note their arguments, and set no header.
  const headers = new HeaderList([
    ...Object.entries(subject._getHeaders()),
    ['location', subject._getRedirectUrl() || undefined],
    ['set-cookie', Object.entries(subject.cookies).map(setCookieLine)],
  ]);
  return {
    source: subject,
    status: subject.statusCode,
    headers,
    body: bodyOfMock(subject, headers),
  };
};

function bodyOfMock(mock: MockResponse, headers: HeaderList): Body {
  const [data, bytes] = [mock._getData(), mock._getBuffer()];
  if (!mock._isEndCalled()) return missingBody(UNFINISHED);
  if (mock._getRenderView()) {
    return missingBody('A mock response renders no template. Use testClient(app) to get the page.');
  }
  if (data !== '' && bytes.length > 0) {
    return missingBody(
      'The handler wrote both text and bytes, and the mock has lost their order. Use testClient(app).',
    );
  }
  return givenBody(bytes.length > 0 ? bytes : data, headers);
}

function setCookieLine([name, { value, options = {} }]: [
  string,
  MockResponse['cookies'][string],
]): string {
  const { maxAge, expires, sameSite, domain, path = '/', httpOnly, secure, partitioned } = options;
  const text = isObject(value) ? `j:${JSON.stringify(value)}` : String(value);
  const attributes = {
    'Max-Age': typeof maxAge === 'number' && String(Math.floor(maxAge / 1000)),
    Expires: expires?.toUTCString(),
    SameSite: sameSite === true ? 'Strict' : sameSite,
    Domain: domain,
    Path: path,
    HttpOnly: httpOnly,
    Secure: secure,
    Partitioned: partitioned,
  };
  const written = Object.entries(attributes)
    .filter(([, setting]) => Boolean(setting))
    .map(([key, setting]) => (typeof setting === 'string' ? `${key}=${setting}` : key));
  return [`${name}=${encodeURIComponent(text)}`, ...written].join('; ');
}
