import { andThen, plural, type MaybePromise, type Verdict } from '../../../core/index.js';
import { aboutResponse, readResponse, type HttpResponse } from '../../../http/response/index.js';

interface Framing {
  isStreamed: boolean;
  description: string;
}

export function judgeStreamed(subject: unknown): MaybePromise<Verdict> {
  const response = readResponse(subject);
  return andThen(framingOf(response), (framing) => ({
    pass: framing.isStreamed,
    explain: () =>
      aboutResponse(
        response,
        {
          expected: 'a streamed body',
          expectedNot: 'a body whose length is known in advance',
          received: framing.description,
        },
        'without body',
      ),
  }));
}

function framingOf({ status, method, headers, body }: HttpResponse): MaybePromise<Framing> {
  if (status === 204 || status === 304) return { isStreamed: false, description: 'no body' };

  // Where a response has both, HTTP lets Transfer-Encoding win.
  const encoding = headers.get('transfer-encoding');
  if (encoding !== undefined && /chunked/i.test(encoding)) {
    return { isStreamed: true, description: `Transfer-Encoding: ${encoding}` };
  }
  const length = headers.get('content-length');
  if (length !== undefined) {
    return { isStreamed: false, description: `a Content-Length of ${plural(+length, 'byte')}` };
  }
  if (method === 'HEAD') return { isStreamed: false, description: 'no body' };

  return andThen(body.hasKnownLength?.() ?? false, (isKnown) => ({
    isStreamed: !isKnown,
    description: isKnown
      ? 'a body that was whole from the start'
      : 'a stream with no Content-Length',
  }));
}
