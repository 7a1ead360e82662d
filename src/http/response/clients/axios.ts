import { hasMethods, isBytes, isObject, toBuffer, UsageError } from '../../../core/index.js';
import { parseMediaType, type RawBody } from '../../../formats/decoding/index.js';
import { HeaderList } from '../headers.js';
import type { ClientReader, Fields } from '../types.js';
import { bodyOf, decodeBody, wholeBody } from '../whole-body.js';
import { dig, digText, isStatus } from './fields.js';

const ASK_FOR_BYTES = "Pass { responseType: 'arraybuffer' } to axios to keep its bytes.";

export const readAxios: ClientReader = (subject) => {
  const { status, config, request } = subject;
  const isAxios = 'data' in subject && isObject(config) && 'transformResponse' in config;
  if (!isAxios || !isStatus(status) || !isObject(subject.headers)) return undefined;

  const headers = HeaderList.fromNode(dig(request, 'res'), subject.headers);
  // axios deletes this header from its own list once it has decompressed.
  const decoded = !('content-encoding' in subject.headers);
  const followed = Number(dig(request, '_redirectable', '_redirectCount')) > 0;
  return {
    source: subject,
    status,
    headers,
    method: digText(request, 'method') ?? digText(config, 'method')?.toUpperCase(),
    url: digText(request, 'res', 'responseUrl') ?? requestedUrl(config),
    followedRedirect: followed
      ? 'Pass { maxRedirects: 0, validateStatus: null } to axios.'
      : undefined,
    body: bodyOf(subject, () =>
      wholeBody(() => decodeBody(sourceOf(subject.data, config, headers), headers, decoded)),
    ),
  };
};

function requestedUrl(config: Fields): string | undefined {
  const [base, url = ''] = [digText(config, 'baseURL'), digText(config, 'url')];
  if (!base || URL.canParse(url)) return url || undefined;
  return `${base.replace(/\/+$/, '')}/${url.replace(/^\/+/, '')}`;
}

/** By default axios tries `JSON.parse` on every body, and keeps only the outcome. */
function sourceOf(data: unknown, config: Fields, headers: HeaderList): RawBody {
  if (isBytes(data)) return { bytes: toBuffer(data) };
  if (isObject(data) && (hasMethods(data, 'pipe') || hasMethods(data, 'getReader'))) {
    throw new UsageError(`The body is a stream, which reading would use up.\n${ASK_FOR_BYTES}`);
  }
  if (typeof data !== 'string') return data === undefined ? { text: '' } : { data };

  const { type, parameters } = parseMediaType(headers.get('content-type'));
  const sentBytes = headers.get('content-encoding') ? undefined : headers.get('content-length');
  const isAsSent = sentBytes === String(Buffer.byteLength(data));
  if (data.includes('\ufffd') && !isAsSent && !/^utf-?8$/i.test(parameters.charset ?? '')) {
    throw new UsageError(
      `The body is not UTF-8, and axios lost characters by reading it so.\n${ASK_FOR_BYTES}`,
    );
  }
  // A JSON string loses its quotes, while invalid JSON stays as sent: the length tells which.
  const quotedBytes = Buffer.byteLength(JSON.stringify(data));
  const wasJsonString =
    config.responseType !== 'text' &&
    data !== '' &&
    (/[/+]json$/.test(type)
      ? Number(sentBytes) >= quotedBytes
      : Number(sentBytes) === quotedBytes && quotedBytes === Buffer.byteLength(data) + 2);
  return wasJsonString ? { data } : { text: data };
}
