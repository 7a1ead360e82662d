import type { Call, Reply } from './messages.js';

/** What a server sent in answer to one request, from any kind of subject. */
export interface Exchange {
  /** The request, as a failure names it. */
  where?: string;
  reply?: Reply;
  /** Why the subject cannot be read as MCP, or holds no single reply. */
  fault?: string;
  /** Absent when the subject cannot tell what was sent beside its reply. */
  calls?: readonly Call[];
  /** The rest is known only to `mcpClient`. */
  tool?: string;
  token?: string;
  outputFaults?: readonly string[];
}

export function notificationsOf({ calls = [] }: Exchange): Call[] {
  return calls.filter(({ id }) => id === undefined);
}

const INPUT_METHODS = ['elicitation/create', 'sampling/createMessage', 'roots/list'];

/** Up to 2025-11-25 a server asks for input with a request of its own, on the same stream. */
export function isInputRequest({ id, method }: Call): boolean {
  return id !== undefined && INPUT_METHODS.includes(method);
}
