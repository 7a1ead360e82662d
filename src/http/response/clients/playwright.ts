import { hasMethods } from '../../../core/index.js';
import { HeaderList } from '../headers.js';
import type { ByteSource } from '../stream-buffer.js';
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
        () => openBody(response),
        (bytes) => decodeBody({ bytes }, headers, true),
      ),
    ),
  };
};

function openBody(response: ApiResponse): ByteSource {
  const pieces = [response.body()];
  return { next: () => Promise.resolve(pieces.shift()), cancel: () => undefined };
}
