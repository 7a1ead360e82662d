import { URL } from 'node:url';
import { formatNumber, sharedState, UsageError } from '../../../core/index.js';
import { parseSchemaText, type Source } from '../../../formats/json-schema/index.js';
import { readPayload } from '../../../http/response/index.js';
import { download, nameOfUrl } from './download.js';

/** A server can make up new references for ever. */
const MOST_DOCUMENTS = 1000;

/** Downloads once. A failure is forgotten, as the server may not have been up yet. */
export function fetchSchema(url: string): Promise<Source> {
  const sources = sharedState('schema-downloads', () => new Map<string, Promise<Source>>());
  let source = sources.get(url);
  if (!source) {
    source = downloadSchema(url);
    sources.set(url, source);
    source.catch(() => sources.delete(url));
  }
  return source;
}

async function downloadSchema(asked: string): Promise<Source> {
  const { url, ...response } = await download(asked);
  const name = nameOfUrl(url);
  const { content } = await readPayload(response);
  const { type } = content.mediaType;
  const hint = /json$|yaml$/.test(type) ? type : name;
  return { uri: url, name, data: parseSchemaText(content.text('json'), hint, name) };
}

/** Loads what the schema at `root` refers to: only from its own origin, and so never a file. */
export function sameOriginLoader(root: string): (uri: string) => Promise<Source> | undefined {
  const { protocol, host } = new URL(root);
  let count = 0;
  return (uri) => {
    const url = new URL(uri);
    if (url.protocol !== protocol || url.host !== host) return undefined;
    if (++count <= MOST_DOCUMENTS) return fetchSchema(uri);
    throw new UsageError(
      `The schema at ${nameOfUrl(root)} refers to more than ${formatNumber(MOST_DOCUMENTS)} documents.`,
    );
  };
}
