import { isArray, isPlainObject, show } from '../../../core/index.js';
import { resultFaults } from '../shape/results.js';
import type { Fault } from '../shape/rules.js';
import { reportsUnknownTool } from './errors.js';
import type { Exchange } from './exchange.js';
import { methodOf } from './kinds.js';
import { fieldAt, isRpcError, type Fields, type RpcError } from './messages.js';
import { refusal } from './redact.js';

/** How a request ended, whichever revision the reply is written in. */
export type Outcome =
  | { type: 'success'; result: Fields }
  | { type: 'toolError'; result: Fields; text: string; isUnknownTool: boolean }
  | { type: 'error'; error: RpcError }
  | { type: 'inputRequired'; requests: unknown[] }
  | { type: 'unfinished'; state: string }
  | { type: 'malformed'; result: Fields; faults: readonly Fault[] }
  | { type: 'wrongOutput'; faults: readonly string[] };

/** Throws when there is no reply to judge. */
export function outcomeOf(exchange: Exchange): Outcome {
  const { reply, fault = 'There is no reply.', outputFaults = [] } = exchange;
  if (!reply) throw refusal(exchange, fault);
  if ('error' in reply) return { type: 'error', error: reply.error };
  const outcome = outcomeOfResult(reply.result, exchange);
  const isWrong = outcome.type === 'success' && outputFaults.length > 0;
  return isWrong ? { type: 'wrongOutput', faults: outputFaults } : outcome;
}

function outcomeOfResult(result: Fields, exchange: Exchange): Outcome {
  const { resultType = 'complete' } = result;
  if (resultType === 'input_required') return inputRequired(result);

  // 2025-11-25 puts a new task under `task`; everywhere else a task's fields are the result's.
  const task = isPlainObject(result.task) ? result.task : result;
  const isTask = typeof task.taskId === 'string' && typeof task.status === 'string';
  if (resultType === 'task' || isTask) return outcomeOfTask(task, exchange);
  if (resultType !== 'complete') {
    return { type: 'unfinished', state: `a result of the unknown type ${show(resultType)}` };
  }
  return finished(result, exchange);
}

function finished(sent: Fields, { method, revision, tool, sendingFault }: Exchange): Outcome {
  const faults = resultFaults(sent, methodOf(sent, method), revision);
  // As the official clients read it: text under another key, such as `contents`, reaches nobody.
  const result: Fields = method === 'tools/call' ? { content: [], ...sent } : sent;
  if (sendingFault) faults.push(sendingFault);
  if (faults.length > 0) return { type: 'malformed', result, faults };
  if (!result.isError) return { type: 'success', result };
  const text = textsOf(result).join('\n');
  return { type: 'toolError', result, text, isUnknownTool: reportsUnknownTool(text, tool) };
}

function inputRequired({ inputRequests }: Fields): Outcome {
  const requests = isPlainObject(inputRequests) ? Object.values(inputRequests) : [];
  return { type: 'inputRequired', requests };
}

function outcomeOfTask(task: Fields, exchange: Exchange): Outcome {
  const { status, result, error } = task;
  if (status === 'completed' && isPlainObject(result)) return finished(result, {});
  // In 2025-11-25, which has no resultType, only tasks/result gives a task's result.
  const isStatusAlone = task.resultType === undefined && exchange.method !== 'tools/call';
  if (status === 'completed' && isStatusAlone) return finished(task, exchange);
  if (status === 'failed' && isRpcError(error)) return { type: 'error', error };
  if (status === 'input_required') return inputRequired(task);
  return { type: 'unfinished', state: `a task with the status ${show(status)} and no result` };
}

/** The texts of a tool call's blocks, or of a resource's contents. */
export function textsOf({ content, contents }: Fields): string[] {
  const parts = isArray(content)
    ? content.filter((block) => fieldAt(block, 'type') === 'text')
    : contents;
  const texts = isArray(parts) ? parts.map((part) => fieldAt(part, 'text')) : [];
  return texts.filter((text) => typeof text === 'string');
}
