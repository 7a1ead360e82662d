import { isObject } from '../../../core/index.js';
import { HeaderList } from '../headers.js';
import type { ClientReader, Fields } from '../types.js';
import { bodyOf, decodeBody, wholeBody } from '../whole-body.js';
import { dig, digText, hostOf, isStatus } from './fields.js';
import { rawBodyOf } from './parsed.js';

export const readAxios: ClientReader = (subject) => {
  const { status, config, request } = subject;
  const isAxios = 'data' in subject && isObject(config) && 'transformResponse' in config;
  if (!isAxios || !isStatus(status) || !isObject(subject.headers)) return undefined;

  const headers = HeaderList.fromNode(dig(request, 'res'), subject.headers);
  // axios deletes this header from its own list once it has decompressed.
  const decoded = !('content-encoding' in subject.headers);
  const client = {
    name: 'axios',
    askForBytes: "Pass { responseType: 'arraybuffer' } to axios to keep its bytes.",
    triedJson: config.responseType !== 'text',
  };
  const followed = Number(dig(request, '_redirectable', '_redirectCount')) > 0;
  return {
    source: subject,
    status,
    headers,
    method: digText(request, 'method') ?? digText(config, 'method')?.toUpperCase(),
    url: digText(request, 'res', 'responseUrl') ?? requestedUrl(config),
    host: hostOf(request),
    followed: followed
      ? { remedy: 'Pass { maxRedirects: 0, validateStatus: null } to axios.' }
      : undefined,
    body: bodyOf(subject, () =>
      wholeBody(() => decodeBody(rawBodyOf(subject.data, headers, client), headers, decoded)),
    ),
  };
};

function requestedUrl(config: Fields): string | undefined {
  const [base, url = ''] = [digText(config, 'baseURL'), digText(config, 'url')];
  if (!base || URL.canParse(url)) return url || undefined;
  return `${base.replace(/\/+$/, '')}/${url.replace(/^\/+/, '')}`;
}
