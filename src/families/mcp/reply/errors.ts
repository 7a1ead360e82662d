import { isPlainObject } from '../../../core/index.js';
import type { CalledTool } from './exchange.js';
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
// A tool or a resource that is disabled is not listed, so to a client it is as unknown as any.
const UNKNOWN_TOOL = /^(?:unknown tool\b|tool (?:\S+ )?(?:not found|disabled)\b)/i;
const UNKNOWN_RESOURCE = /^(?:unknown resource\b|resource (?:\S+ )?(?:not found|disabled)\b)/i;
const SDK_WORDS = [
  /^MCP error -32602: Tool (.+) (?:not found|disabled)$/,
  /^(?:Error: )?Unknown tool: ['"]?(.+?)['"]?$/,
];
const NOT_THERE = /unknown|no such|disabled|not (?:found|exist|available|registered|supported)/i;

export function withoutSdkPrefix(message: string): string {
  return message.replace(SDK_PREFIX, '');
}

export function codeOf(kind: McpErrorKind): number | undefined {
  return kind === 'unknownTool' ? undefined : CODES[kind];
}

/** The kinds that an error is of, the most exact first. */
export function kindsOf(error: RpcError, tool?: CalledTool): McpErrorKind[] {
  const byCode = ERROR_KINDS.filter((kind) => codeOf(kind) === error.code);
  if (isUnknownTool(error, tool)) return ['unknownTool', ...byCode];
  return isUnknownResource(error) ? ['resourceNotFound', ...byCode] : byCode;
}

function isRefusal(code: number): boolean {
  return code === CODES.invalidParams || code === CODES.methodNotFound;
}

function isUnknownTool({ code, message }: RpcError, tool: CalledTool | undefined): boolean {
  const plain = withoutSdkPrefix(message);
  // A handler that throws a plain Error gives the code of an internal one.
  return (isRefusal(code) && UNKNOWN_TOOL.test(plain)) || reportsUnknownTool(plain, tool);
}

function isUnknownResource({ code, message, data }: RpcError): boolean {
  if (!isRefusal(code)) return false;
  // SDK 2.x marks it with data that holds the URI and nothing else.
  const isMarked = isPlainObject(data) && Object.keys(data).join() === 'uri';
  return isMarked || UNKNOWN_RESOURCE.test(withoutSdkPrefix(message));
}

/**
 * TypeScript's SDK 1.x, Python's and many handlers report an unknown tool as a tool error. A tool
 * may itself say "not found", so only their exact words count, unless the tool is not listed.
 */
export function reportsUnknownTool(text: string, tool?: CalledTool): boolean {
  const named = SDK_WORDS.map((words) => words.exec(text)?.[1]).find(Boolean);
  if (named !== undefined) return tool === undefined || named === tool.name;
  if (!tool?.isUnlisted) return false;
  return NOT_THERE.test(text) && (/\btool\b/i.test(text) || text.includes(tool.name));
}
