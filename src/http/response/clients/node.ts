import type { Readable } from 'node:stream';
import { hasMethods, isArray, isObject } from '../../../core/index.js';
import { HeaderList } from '../headers.js';
import { streamedBody } from '../streamed-body.js';
import type { Body, ClientReader } from '../types.js';
import { bodyOf, decodeBody } from '../whole-body.js';
import { dig, digText, hostOf, isStatus } from './fields.js';
import { isNodeStream, tapStream } from './node-stream.js';

/** What `http.get` and `http.request` give. */
export const readIncomingMessage: ClientReader = (subject) => {
  const { statusCode: status, req: request } = subject;
  if (!isStatus(status) || !isNodeStream(subject) || !('rawHeaders' in subject)) return undefined;
  // Some libraries read it, and leave the body on it.
  if (subject.body !== undefined) return undefined;

  const headers = HeaderList.fromNode(subject, {});
  const [protocol, host, path] = [
    digText(request, 'protocol'),
    hostOf(request),
    digText(request, 'path'),
  ];
  return {
    source: subject,
    status,
    headers,
    method: digText(request, 'method'),
    url: protocol && host && path?.startsWith('/') ? `${protocol}//${host}${path}` : path,
    body: tappedBody(subject, subject, headers),
  };
};

export const readUndici: ClientReader = (subject) => {
  const { statusCode: status, body } = subject;
  const isUndici = 'trailers' in subject && isNodeStream(body) && hasMethods(body, 'dump');
  if (!isUndici || !isStatus(status) || !isObject(subject.headers)) return undefined;

  const headers = HeaderList.fromNode({ rawHeaders: subject.headers }, subject.headers);
  // The redirect interceptor lists each URL that it asked for.
  const history = dig(subject, 'context', 'history');
  const asked = isArray(history) ? history : [];
  return {
    source: subject,
    status,
    headers,
    url: digText(asked.at(-1), 'href'),
    followed: asked.length > 1 ? { remedy: "Leave out undici's redirect interceptor." } : undefined,
    body: tappedBody(subject, body, headers),
  };
};

function tappedBody(response: object, stream: Readable, headers: HeaderList): Body {
  return bodyOf(response, () =>
    streamedBody(
      () => tapStream(stream),
      (bytes) => decodeBody({ bytes }, headers),
    ),
  );
}
