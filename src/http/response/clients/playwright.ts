import { hasMethods } from '../../../core/index.js';
import { HeaderList } from '../headers.js';
import { inOnePiece } from '../stream-buffer.js';
import { streamedBody } from '../streamed-body.js';
import type { ClientReader } from '../types.js';
import { bodyOf, decodeBody } from '../whole-body.js';

interface ApiResponse {
  status(): number;
  url(): string;
  headersArray(): { name: string; value: string }[];
  body(): Promise<Buffer>;
}

export const readPlaywright: ClientReader = (subject) => {
  if (!hasMethods(subject, 'status', 'url', 'headersArray', 'body', 'dispose')) return undefined;

  const response = subject as unknown as ApiResponse;
  const headers = new HeaderList(response.headersArray().map(({ name, value }) => [name, value]));
  return {
    source: response,
    status: response.status(),
    headers,
    url: response.url(),
    body: bodyOf(response, () =>
      streamedBody(
        () => inOnePiece(response.body()),
        (bytes) => decodeBody({ bytes }, headers, true),
      ),
    ),
  };
};
