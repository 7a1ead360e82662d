import { isArray, isBytes, isObject, toBuffer } from '../../../core/index.js';
import { HeaderList } from '../headers.js';
import type { ClientReader } from '../types.js';
import { bodyOf, decodeBody, wholeBody } from '../whole-body.js';
import { dig, digText, hostOf, isStatus } from './fields.js';

export const readGot: ClientReader = (subject) => {
  const { statusCode, rawBody, redirectUrls } = subject;
  if (!isStatus(statusCode) || !isBytes(rawBody) || !isObject(subject.headers)) return undefined;

  const headers = HeaderList.fromNode(subject, subject.headers);
  const decoded = dig(subject, 'request', 'options', 'decompress') === true;
  const followed = isArray(redirectUrls) && redirectUrls.length > 0;
  return {
    source: subject,
    status: statusCode,
    headers,
    method: digText(subject, 'request', 'options', 'method'),
    url: digText(subject, 'url'),
    host: hostOf(subject.req),
    followed: followed ? { remedy: 'Pass { followRedirect: false } to got.' } : undefined,
    body: bodyOf(subject, () =>
      wholeBody(() => decodeBody({ bytes: toBuffer(rawBody) }, headers, decoded)),
    ),
  };
};
