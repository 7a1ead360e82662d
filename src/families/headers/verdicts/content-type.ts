import type { Verdict } from '../../../core/index.js';
import { parseMediaType, type MediaType } from '../../../formats/decoding/index.js';
import { aboutResponse, readResponse } from '../../../http/response/index.js';

export function judgeContentType(subject: unknown, type: string): Verdict {
  const response = readResponse(subject);
  const header = response.headers.all('content-type').at(-1);

  return {
    pass: isSameType(parseMediaType(header), parseMediaType(type)),
    explain: () =>
      aboutResponse(response, { expected: type, received: header ?? 'no Content-Type header' }),
  };
}

function isSameType(received: MediaType, expected: MediaType): boolean {
  const hasParameter = ([name, value]: [string, string]): boolean =>
    name === 'charset'
      ? received.parameters[name]?.toLowerCase() === value.toLowerCase()
      : received.parameters[name] === value;
  return received.type === expected.type && Object.entries(expected.parameters).every(hasParameter);
}
