import http, { type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import https from 'node:https';
import { URL } from 'node:url';
import {
  checkSize,
  isUsageError,
  messageOf,
  UsageError,
  withinTimeout,
} from '../../../core/index.js';
import { describeStatus, REDIRECT_STATUSES } from '../../../http/response/index.js';

export interface Download {
  /** After any redirects. */
  url: string;
  status: number;
  headers: IncomingHttpHeaders;
  body: Buffer;
}

const MOST_REDIRECTS = 10;
const ACCEPT = 'application/schema+json, application/json, application/yaml;q=0.9, */*;q=0.1';

/** A URL's password and query may be secret. */
export function nameOfUrl(url: string): string {
  const { protocol, host, pathname } = new URL(url);
  return `${protocol}//${host}${pathname}`;
}

/** Not `fetch`: Jest's jsdom environment has none, and tests often replace it. */
export async function download(url: string): Promise<Download> {
  const what = `The schema at ${nameOfUrl(url)}`;
  const requests: http.ClientRequest[] = [];

  function get(target: URL): Promise<IncomingMessage> {
    return new Promise((resolve, reject) => {
      const client = target.protocol === 'https:' ? https : http;
      const options = { agent: false, headers: { accept: ACCEPT } };
      requests.push(client.get(target.href, options, resolve).on('error', reject));
    });
  }

  async function follow(target: URL): Promise<Download> {
    const response = await get(target);
    const { statusCode: status = 0, headers } = response;
    if (REDIRECT_STATUSES.includes(status) && headers.location !== undefined) {
      if (requests.length > MOST_REDIRECTS) {
        throw new UsageError(`${what} redirects more than ${MOST_REDIRECTS} times.`);
      }
      return follow(sameOrigin(new URL(headers.location, target), target, what));
    }
    if (status < 200 || status > 299) {
      throw new UsageError(`${what} cannot be loaded: the answer is ${describeStatus(status)}.`);
    }
    target.hash = '';
    return { url: target.href, status, headers, body: await readBody(response, what) };
  }

  try {
    return await withinTimeout(follow(new URL(url)), what);
  } catch (cause) {
    if (isUsageError(cause)) throw cause;
    // Where a host has several addresses, the error for them all has a code but no message.
    const reason = messageOf(cause) || (cause as { code?: string }).code;
    throw new UsageError(`${what} cannot be loaded: ${reason}.`, { cause });
  } finally {
    for (const request of requests) request.destroy();
  }
}

function sameOrigin(next: URL, from: URL, what: string): URL {
  if (next.protocol === from.protocol && next.host === from.host) return next;
  throw new UsageError(
    `${what} redirects to another origin, ${nameOfUrl(next.href)}.\n` +
      'If that is the schema, pass its URL.',
  );
}

async function readBody(response: AsyncIterable<Buffer>, what: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response) {
    size += chunk.length;
    checkSize(size, what);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
