import {
  describeText,
  didYouMean,
  matchesText,
  show,
  type Text,
  type Verdict,
} from '../../../core/index.js';
import {
  aboutResponse,
  listHeaders,
  maskHeader,
  readResponse,
} from '../../../http/response/index.js';

export function judgeHeader(subject: unknown, name: string, value: Text | undefined): Verdict {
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
}
