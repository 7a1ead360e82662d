import {
  hasMethods,
  isArray,
  isBytes,
  isObject,
  toBuffer,
  UsageError,
} from '../../../core/index.js';
import type { RawBody } from '../../../formats/decoding/index.js';
import { HeaderList } from '../headers.js';
import type { ClientReader, Fields } from '../types.js';
import { bodyOf, decodeBody, wholeBody } from '../whole-body.js';
import { digText, hostOf, isStatus } from './fields.js';
import { rawBodyOf } from './parsed.js';

const CLIENT = {
  name: 'superagent',
  askForBytes: "Add .responseType('blob') to the request to keep its bytes.",
  triedJson: false,
};

export const readSuperagent: ClientReader = (subject) => {
  const { status, header, redirects } = subject;
  if (!isStatus(status) || !isObject(header) || !hasMethods(subject, 'toError')) return undefined;

  const headers = HeaderList.fromNode(subject.res, header);
  const followed = isArray(redirects) && redirects.length > 0;
  return {
    source: subject,
    status,
    headers,
    method: digText(subject, 'req', 'method'),
    url: digText(subject, 'request', 'url'),
    host: hostOf(subject.req),
    followed: followed ? { remedy: 'Add .redirects(0) to the request.' } : undefined,
    body: bodyOf(subject, () =>
      wholeBody(() => decodeBody(sourceOf(subject, headers), headers, true)),
    ),
  };
};

function sourceOf(response: Fields, headers: HeaderList): RawBody {
  const { body, text, status } = response;
  if (isBytes(body)) return { bytes: toBuffer(body) };
  if (typeof text === 'string') return rawBodyOf(text, headers, CLIENT);

  const hasNoBody =
    status === 204 ||
    status === 304 ||
    digText(response, 'req', 'method') === 'HEAD' ||
    headers.get('content-length') === '0';
  if (hasNoBody) return { text: '' };
  if (typeof body === 'string') return { text: body };
  if (isObject(body) && Object.keys(body).length > 0) return { data: body };
  throw new UsageError(`superagent did not keep the body of this response.\n${CLIENT.askForBytes}`);
}
