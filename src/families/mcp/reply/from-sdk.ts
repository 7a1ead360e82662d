import { clip, isError, isObject, isPlainObject } from '../../../core/index.js';
import { asSent } from '../../../formats/json/index.js';
import { describeStatus } from '../../../http/response/index.js';
import { withoutSdkPrefix } from './errors.js';
import type { Exchange } from './exchange.js';
import { kindOf } from './kinds.js';
import { fieldAt, isRpcError, type Fields, type RpcError } from './messages.js';

// The clients give their own findings and troubles the form of a server's error.
const WRONG_OUTPUT =
  /^(?:Structured content does not match|Failed to validate structured content|Tool .+ has an (?:output schema but did not|invalid outputSchema))/;
const OWN_TROUBLE =
  /^(?:Connection closed|Request timed out|Maximum total time|Request cancelled|(?:Abort|Timeout)Error: |Tool ".+" requires task-based|Task creation did not|Task \S+ (?:failed|was cancelled)$)/;
const POSTING_FAILED = 'Error POSTing to endpoint: ';

/** What an official client returns: the result alone. */
export function fromResult(subject: unknown): Exchange | undefined {
  if (!isPlainObject(subject)) return undefined;
  const marks = [subject.resultType, subject.taskId, fieldAt(subject, 'task', 'taskId')];
  const isResult = kindOf(subject) !== undefined || marks.some((mark) => typeof mark === 'string');
  // In memory nothing has turned it into JSON.
  return isResult ? { reply: { result: asSent(subject, 'The result') as Fields } } : undefined;
}

/** What an official client throws. Its `code` may be JSON-RPC's, an HTTP status or a string. */
export function fromThrown(subject: unknown): Exchange | undefined {
  if (isRpcError(subject) && subject.code < 0) return { reply: { error: subject } };
  if (!isError(subject) || isPlainObject(subject)) return undefined;
  const { name, message, code, data } = subject as Error & Fields;

  if (['McpError', 'ProtocolError'].includes(name) && typeof code === 'number') {
    const error = { code, message, data };
    const words = withoutSdkPrefix(message);
    const origin = originOf(subject);
    if (origin === 'reply') return { reply: { error } };
    if (WRONG_OUTPUT.test(words)) {
      return { reply: { result: { content: [] } }, outputFaults: [words] };
    }
    if (origin !== 'abort' && !OWN_TROUBLE.test(words)) return { reply: { error } };
  }

  const resultType = fieldAt(data, 'resultType');
  if (code === 'UNSUPPORTED_RESULT_TYPE' && resultType) {
    return { reply: { result: { resultType } } };
  }

  const status = [fieldAt(data, 'status'), code].find(isHttpStatus);
  const where = status === undefined ? undefined : `Response → ${describeStatus(status)}`;
  const error = errorInBody(message);
  if (error) return { where, reply: { error } };

  const label = typeof code === 'string' ? `${name} (${code})` : name;
  return {
    where,
    fault: `The client got no MCP reply. It threw:\n${label}: ${clip(message, 500)}`,
  };
}

/** A server may pass on a client's words, and an abort has any reason, so the stack tells best. */
function originOf({ stack = '' }: Error): 'reply' | 'abort' | undefined {
  if (/^\s+at \S*\._onresponse \(/m.test(stack)) return 'reply';
  return /^\s+at cancel \(.*protocol\.js/m.test(stack) ? 'abort' : undefined;
}

function isHttpStatus(value: unknown): value is number {
  return typeof value === 'number' && value >= 100 && value < 600;
}

/** Under an HTTP error status, both clients quote the body and leave it unparsed. */
function errorInBody(message: string): RpcError | undefined {
  const start = message.indexOf(POSTING_FAILED);
  if (start === -1) return undefined;
  try {
    const body: unknown = JSON.parse(message.slice(start + POSTING_FAILED.length));
    const error = fieldAt(body, 'error');
    return fieldAt(body, 'jsonrpc') === '2.0' && isRpcError(error) ? error : undefined;
  } catch {
    return undefined;
  }
}

interface SdkClient {
  getServerVersion(): unknown;
  getServerCapabilities(): unknown;
  getInstructions(): unknown;
  getNegotiatedProtocolVersion?(): string | undefined;
  transport?: { protocolVersion?: string };
}

/** An official client does not return the result of its handshake, but keeps its parts. */
export function fromSdkClient(subject: unknown): Exchange | undefined {
  if (!isObject(subject) || typeof subject.getServerCapabilities !== 'function') return undefined;
  const client = subject as unknown as SdkClient;
  const capabilities = client.getServerCapabilities();
  if (!capabilities) return { fault: 'The client is not connected. Await its connect() first.' };

  const protocol = client.getNegotiatedProtocolVersion?.() ?? client.transport?.protocolVersion;
  const result = {
    supportedVersions: protocol === undefined ? [] : [protocol],
    serverInfo: client.getServerVersion(),
    instructions: client.getInstructions(),
    capabilities,
  };
  return { reply: { result } };
}
