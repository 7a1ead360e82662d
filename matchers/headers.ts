import { checkText, checkThat, defineMatchers, type Text } from '../src/core/index.js';
import { judgeContentType, judgeHeader } from '../src/families/headers/index.js';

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
    return judgeHeader(subject, name, value);
  },

  toHaveContentType(_, subject, type) {
    checkMediaType(type, 'The type');
    return judgeContentType(subject, type);
  },
});
