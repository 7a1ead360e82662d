import { isPlainObject } from '../../../core/index.js';
import type { RpcError } from './messages.js';

const CODES = {
  parse: -32700,
  invalidRequest: -32600,
  methodNotFound: -32601,
  invalidParams: -32602,
  internal: -32603,
  resourceNotFound: -32002,
  headerMismatch: -32020,
  missingRequiredClientCapability: -32021,
  unsupportedProtocolVersion: -32022,
  urlElicitationRequired: -32042,
  userRejected: -1,
};

export type McpErrorKind = keyof typeof CODES | 'unknownTool';

export const ERROR_KINDS = [...Object.keys(CODES), 'unknownTool'] as McpErrorKind[];

// SDK 1.x puts this before a message: once on the server, and once more on the client.
const SDK_PREFIX = /^(?:MCP error -?\d+: ){1,9}/;
const UNKNOWN_TOOL = /^(?:unknown tool\b|tool (?:\S+ )?not found\b)/i;
const UNKNOWN_RESOURCE = /^(?:unknown resource\b|resource (?:\S+ )?not found\b)/i;

export function withoutSdkPrefix(message: string): string {
  return message.replace(SDK_PREFIX, '');
}

export function codeOf(kind: McpErrorKind): number | undefined {
  return kind === 'unknownTool' ? undefined : CODES[kind];
}

/** The kinds that an error is of, the most exact first. */
export function kindsOf(error: RpcError): McpErrorKind[] {
  const byCode = ERROR_KINDS.filter((kind) => codeOf(kind) === error.code);
  if (isUnknownTool(error)) return ['unknownTool', ...byCode];
  return isUnknownResource(error) ? ['resourceNotFound', ...byCode] : byCode;
}

function isUnknownTool({ code, message }: RpcError): boolean {
  const isRefusal = code === CODES.invalidParams || code === CODES.methodNotFound;
  return isRefusal && UNKNOWN_TOOL.test(withoutSdkPrefix(message));
}

function isUnknownResource({ code, message, data }: RpcError): boolean {
  if (code !== CODES.invalidParams) return false;
  // SDK 2.x marks it with data that holds the URI and nothing else.
  const isMarked = isPlainObject(data) && Object.keys(data).join() === 'uri';
  return isMarked || UNKNOWN_RESOURCE.test(withoutSdkPrefix(message));
}

/**
 * TypeScript's SDK 1.x and Python's report an unknown tool as a tool error. Only their exact words
 * count, and only about the tool that was called, as a tool may itself say "not found".
 */
export function reportsUnknownTool(text: string, called?: string): boolean {
  const found =
    /^MCP error -32602: Tool (.+) not found$/.exec(text) ?? /^Unknown tool: '?(.+?)'?$/.exec(text);
  return found !== null && (called === undefined || found[1] === called);
}
