import { isPlainObject, show } from '../../../core/index.js';

export type Fields = Record<string, unknown>;

export interface RpcError {
  code: number;
  message: string;
  data?: unknown;
}

export type Reply = { id?: unknown } & ({ result: Fields } | { error: RpcError });

/** A notification or, with an `id`, a request. */
export interface Call {
  id?: unknown;
  method: string;
  params?: unknown;
}

export type Message = Reply | Call;

/** The official clients drop a result that has any other. */
const RESULT_KEYS = ['jsonrpc', 'id', 'result'];

export function isCall(message: Message): message is Call {
  return 'method' in message;
}

export function isRpcError(value: unknown): value is RpcError {
  return isPlainObject(value) && Number.isInteger(value.code) && typeof value.message === 'string';
}

/** The message or, as a string, why the value is none. */
export function toMessage(value: unknown): Message | string {
  if (!isPlainObject(value)) return `it is ${show(value)}`;
  const { jsonrpc, id, method, params, result, error } = value;
  // The SDKs give a notification handler only the method and the params.
  if (typeof method === 'string' && (jsonrpc === '2.0' || method.startsWith('notifications/'))) {
    return { id, method, params };
  }

  if (jsonrpc !== '2.0') return `${show(value)} lacks "jsonrpc": "2.0"`;
  if (result !== undefined && error !== undefined) return 'it has both a result and an error';
  if (error !== undefined) {
    return isRpcError(error) ? { id, error } : 'its error lacks an integer code or a message';
  }
  if (result === undefined) return 'it has no result, error or method';
  if (!isPlainObject(result)) return `its result is ${show(result)}, not an object`;
  if (id === undefined || id === null) return 'it is a result without an id';
  const surplus = Object.keys(value).find((key) => !RESULT_KEYS.includes(key));
  return surplus === undefined
    ? { id, result }
    : `it has the key ${show(surplus)} beside its result`;
}

/** An own field at the end of a path, through objects only. */
export function fieldAt(value: unknown, ...path: string[]): unknown {
  return path.reduce(
    (parent, key) =>
      isPlainObject(parent) && Object.hasOwn(parent, key) ? parent[key] : undefined,
    value,
  );
}
