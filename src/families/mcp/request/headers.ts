import { isPlainObject, UsageError, type Check } from '../../../core/index.js';
import { fieldAt, type Fields } from '../reply/messages.js';

export const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;

/** The parameter that `Mcp-Name` repeats. */
const NAMED_BY = new Map([
  ['tools/call', 'name'],
  ['prompts/get', 'name'],
  ['resources/read', 'uri'],
  ['tasks/get', 'taskId'],
  ['tasks/update', 'taskId'],
  ['tasks/cancel', 'taskId'],
]);

/** The value is left out of the message, as it may be a secret. */
export const checkHeaderValue: Check = (value, what) => {
  if (typeof value !== 'string' || value === '' || !isPlainText(value)) {
    throw new UsageError(`${what} must be a string of printable ASCII, with no space at its ends.`);
  }
};

function isPlainText(text: string): boolean {
  return !/[^\x20-\x7e]/.test(text) && text === text.trim();
}

function encode(text: string): string {
  const looksEncoded = text.startsWith('=?base64?') && text.endsWith('?=');
  if (isPlainText(text) && !looksEncoded) return text;
  return `=?base64?${Buffer.from(text).toString('base64')}?=`;
}

export function targetOf(method: string, params: Fields | undefined): string | undefined {
  const key = NAMED_BY.get(method);
  const target = key === undefined ? undefined : params?.[key];
  return typeof target === 'string' ? target : undefined;
}

/** Since 2026-07-28 headers repeat parts of the body, so that a proxy can route on them. */
export function routingHeaders(
  method: string,
  params: Fields | undefined,
  inputSchema: unknown,
): [string, string][] {
  const target = targetOf(method, params);
  const headers: [string, string][] = [['Mcp-Method', encode(method)]];
  if (target !== undefined) headers.push(['Mcp-Name', encode(target)]);
  return [...headers, ...parameterHeaders(inputSchema, params?.arguments)];
}

function parameterHeaders(schema: unknown, value: unknown): [string, string][] {
  if (isPlainObject(value)) {
    return Object.entries(value).flatMap(([key, member]) =>
      parameterHeaders(fieldAt(schema, 'properties', key), member),
    );
  }
  const name = fieldAt(schema, 'x-mcp-header');
  if (typeof name !== 'string' || !HEADER_NAME.test(name)) return [];
  if (typeof value !== 'string' && typeof value !== 'number' && typeof value !== 'boolean') {
    return [];
  }
  return [[`Mcp-Param-${name}`, encode(String(value))]];
}
