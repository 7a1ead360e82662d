import { isBytes, isObject, toBuffer, UsageError } from '../../../core/index.js';
import { HeaderList } from '../headers.js';
import type { ClientReader } from '../types.js';
import { bodyOf, decodeBody, wholeBody } from '../whole-body.js';
import { dig, digText, isStatus } from './fields.js';

/** Fastify's `inject`, which is light-my-request. */
export const readInject: ClientReader = (subject) => {
  const { statusCode, rawPayload } = subject;
  const request = dig(subject, 'raw', 'req');
  if (!isStatus(statusCode) || !isObject(subject.headers) || !isObject(request)) return undefined;

  const headers = new HeaderList(subject.headers);
  const path = digText(request, 'originalUrl') ?? digText(request, 'url');
  const host = digText(request, 'headers', 'host');
  const body = wholeBody(() => {
    if (isBytes(rawPayload)) return decodeBody({ bytes: toBuffer(rawPayload) }, headers);
    throw new UsageError('inject keeps no body with payloadAsStream. Leave that option out.');
  });
  return {
    source: subject,
    status: statusCode,
    headers,
    method: digText(request, 'method'),
    url: host && path?.startsWith('/') ? `http://${host}${path}` : path,
    body: bodyOf(subject, () => body),
  };
};
