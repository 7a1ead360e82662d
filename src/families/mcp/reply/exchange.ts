import type { BlindSpot } from '../../../core/index.js';
import type { Fault } from '../shape/rules.js';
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
  /** Where notifications may have gone that are not among `calls`. */
  unheard?: readonly Unheard[];
  /** How the result breaks the tool's `outputSchema`. */
  outputFaults?: readonly string[];
  /** The rest is known only to `mcpClient`. */
  method?: string;
  revision?: string;
  tool?: CalledTool;
  token?: string;
  /** Why a client would refuse the reply for the way in which it was sent. */
  sendingFault?: Fault;
  /** How the server broke its transport, which puts all of its replies in doubt. */
  breach?: string;
  /** What the server has logged by now. */
  serverLog?: () => string | undefined;
}

export interface CalledTool {
  name: string;
  /** The server's list of tools was read, and lacks it. */
  isUnlisted: boolean;
}

export interface Unheard extends BlindSpot {
  /** The notifications that it can hide. Default: all. */
  hides?: RegExp;
}

export function notificationsOf({ calls = [] }: Exchange): Call[] {
  return calls.filter(({ id }) => id === undefined);
}

export const INPUT_METHODS = ['elicitation/create', 'sampling/createMessage', 'roots/list'];

/** Up to 2025-11-25 a server asks for input with a request of its own, on the same stream. */
export function isInputRequest({ id, method }: Call): boolean {
  return id !== undefined && INPUT_METHODS.includes(method);
}
