import { indent, joinSome, listing, plural, show } from '../../../core/index.js';
import { describeFault, type Fault } from '../shape/rules.js';
import { kindsOf, withoutSdkPrefix } from './errors.js';
import type { Exchange } from './exchange.js';
import { kindOf } from './kinds.js';
import { fieldAt, type Fields, type RpcError } from './messages.js';
import type { Outcome } from './outcome.js';
import { withoutToken } from './redact.js';

const LONGEST_INLINE_MESSAGE = 100;

export interface Description {
  received: string;
  details: (string | undefined)[];
}

export function describeOutcome(outcome: Outcome, { token, tool }: Exchange): Description {
  switch (outcome.type) {
    case 'success':
      return { received: describeResult(outcome.result), details: [] };
    case 'toolError':
      return withMessage(
        outcome.isUnknownTool ? 'an unknown tool (isError)' : 'a tool error (isError)',
        withoutToken(outcome.text, token),
      );
    case 'error':
      return describeError(outcome.error, { token, tool });
    case 'inputRequired':
      return { received: 'a result that requires input', details: [listAsks(outcome.requests)] };
    case 'unfinished':
      return { received: outcome.state, details: [] };
    case 'malformed':
      return {
        received: 'a result that the official clients reject',
        details: [listFaults(outcome.faults)],
      };
    case 'wrongOutput':
      return {
        received: "a result that breaks the tool's outputSchema",
        details: [listing(`${plural(outcome.faults.length, 'fault')}:`, outcome.faults)],
      };
  }
}

export function listFaults(faults: readonly Fault[]): string {
  return listing(`${plural(faults.length, 'fault')}:`, faults, describeFault);
}

export function describeResult(result: Fields): string {
  const kind = kindOf(result);
  if (kind) return `a successful ${kind} result`;
  const keys = Object.keys(result).map((key) => show(key));
  return keys.length > 0 ? `a result with the keys ${joinSome(keys)}` : 'an empty result';
}

function describeError(error: RpcError, { token, tool }: Exchange): Description {
  const [kind] = kindsOf(error, tool);
  const name = kind ? `the error ${kind} (${error.code})` : `the error ${error.code}`;
  const { received, details } = withMessage(name, withoutToken(error.message, token));
  const data = error.data === undefined ? undefined : `Data: ${show(error.data, 180)}`;
  const advice =
    kind === 'missingRequiredClientCapability'
      ? 'Declare it in the capabilities option of mcpClient or mcpRequest.'
      : undefined;
  return { received, details: [...details, data && withoutToken(data, token), advice] };
}

function withMessage(name: string, text: string): Description {
  const message = withoutSdkPrefix(text);
  if (message === '') return { received: `${name} with no message`, details: [] };
  return message.length > LONGEST_INLINE_MESSAGE || message.includes('\n')
    ? { received: name, details: [`Message:\n${indent(message)}`] }
    : { received: `${name}: ${show(message, 2 * LONGEST_INLINE_MESSAGE)}`, details: [] };
}

export function listAsks(requests: readonly unknown[]): string | undefined {
  if (requests.length === 0) return undefined;
  return listing('The server asks for:', requests, (request) => {
    const message = fieldAt(request, 'params', 'message');
    return `${String(fieldAt(request, 'method'))}${message === undefined ? '' : ` ${show(message)}`}`;
  });
}
