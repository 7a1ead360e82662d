import {
  describeText,
  didYouMean,
  matchesAmong,
  show,
  type BlindSpot,
  type Text,
  type Verdict,
} from '../../../core/index.js';
import {
  aboutResponse,
  cannotAnswer,
  droppedCookies,
  followedRedirects,
  listHeaders,
  maskHeader,
  readResponse,
  type HttpResponse,
} from '../../../http/response/index.js';

/** Any other header is asked of the response at the end of the redirects. */
const ABOUT_REDIRECTS = /^(?:location|set-cookie|clear-site-data)$/i;

const IN_TRAILER: BlindSpot = {
  unseen: 'The response announces a trailer of that name, and trailers are not read.',
  remedy: "Assert on the client's own trailers.",
};

export function judgeHeader(subject: unknown, name: string, value: Text | undefined): Verdict {
  const response = readResponse(subject);
  const values = response.headers.all(name);

  return {
    pass: value === undefined ? values.length > 0 : hasValue(response, name, value),
    blindSpots: () => [
      name.toLowerCase() === 'set-cookie' && droppedCookies(response),
      ABOUT_REDIRECTS.test(name) &&
        followedRedirects(response, (hop) => hop.headers.all(name).length > 0),
      response.headers.items('trailer').some((one) => one.toLowerCase() === name.toLowerCase()) &&
        IN_TRAILER,
    ],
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
}

function hasValue(response: HttpResponse, name: string, expected: Text): boolean {
  const { headers } = response;
  const whole = headers.get(name);
  if (whole === undefined) return false;
  const pass = matchesAmong([...headers.singles(name), whole], expected);
  if (!headers.isJoined) return pass;

  // Had it been sent in several lines, each of those would have counted as a value.
  const items = headers.items(name);
  const isSomeItems =
    typeof expected === 'string' && items.length > 1 && `, ${whole}, `.includes(`, ${expected}, `);
  if (pass === (isSomeItems || matchesAmong([...items, whole], expected))) return pass;
  throw cannotAnswer(
    response,
    `The header is ${name}: ${show(whole)}, and fetch does not tell whether that was sent as one value or as several.\n` +
      'Expect the whole of it, or a RegExp that is not anchored to one item.',
    'without body',
  );
}
