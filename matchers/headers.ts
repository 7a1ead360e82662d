import { parseMediaType, type MediaType } from '../src/content/index.js';
import {
  checkText,
  checkThat,
  defineMatchers,
  describeText,
  didYouMean,
  matchesText,
  show,
  type Text,
} from '../src/core/index.js';
import { aboutResponse, listHeaders, maskHeader, readResponse } from '../src/response/index.js';

export interface HeaderMatchers<R> {
  /**
   * The header is present, with that value if one is given. Names match in any case. A repeated
   * header matches by any one of its values, or by all of them joined with `, `.
   *
   * @example
   * expect(response).toHaveHeader('cache-control', /max-age=\d+/);
   * expect(response).not.toHaveHeader('x-powered-by');
   */
  toHaveHeader(name: string, value?: Text): R;
  /**
   * `Content-Type` has that media type. Parameters count only where they are given.
   *
   * @example
   * expect(response).toHaveContentType('application/json');
   * expect(response).toHaveContentType('text/html; charset=utf-8');
   */
  toHaveContentType(type: string): R;
}

const MEDIA_TYPE = /^\s*[\w!#$&.^+-]+\/[\w!#$&.^+-]+(?:\s*;\s*[\w*-]+=(?:"[^"]*"|[^\s;,"]+))*\s*$/;

const checkHeaderName = checkThat(
  'a valid header name',
  (name) => typeof name === 'string' && /^:?[\w!#$%&'*+.^`|~-]+$/.test(name),
);
const checkMediaType = checkThat(
  'a whole media type, such as "application/json"',
  (type) => typeof type === 'string' && MEDIA_TYPE.test(type),
);

export const matchers = defineMatchers<HeaderMatchers<void>>({
  toHaveHeader({ argumentCount }, subject, name, value) {
    checkHeaderName(name, 'The name');
    if (argumentCount > 1) checkText(value, 'The value');
    const response = readResponse(subject);
    const values = response.headers.all(name);
    const fits = (received: string): boolean => value === undefined || matchesText(received, value);

    return {
      pass: values.length > 0 && [...response.headers.singles(name), values.join(', ')].some(fits),
      explain() {
        const shown = values.map((one) => show(value === undefined ? maskHeader(name, one) : one));
        const isMissing = values.length === 0;
        return aboutResponse(response, {
          expected: value === undefined ? `the header ${name}` : `${name}: ${describeText(value)}`,
          expectedNot: value === undefined ? `no ${name} header` : undefined,
          received: isMissing ? `no ${name} header` : `${name}: ${shown.join(', ')}`,
          details: isMissing
            ? [didYouMean(name.toLowerCase(), response.headers.names()), listHeaders(response)]
            : [],
        });
      },
    };
  },

  toHaveContentType(_, subject, type) {
    checkMediaType(type, 'The type');
    const response = readResponse(subject);
    const header = response.headers.all('content-type').at(-1);

    return {
      pass: isSameType(parseMediaType(header), parseMediaType(type)),
      explain: () =>
        aboutResponse(response, { expected: type, received: header ?? 'no Content-Type header' }),
    };
  },
});

function isSameType(received: MediaType, expected: MediaType): boolean {
  const hasParameter = ([name, value]: [string, string]): boolean =>
    name === 'charset'
      ? received.parameters[name]?.toLowerCase() === value.toLowerCase()
      : received.parameters[name] === value;
  return received.type === expected.type && Object.entries(expected.parameters).every(hasParameter);
}
