import { isArray, isPlainObject, show } from '../../../core/index.js';
import { reportsUnknownTool } from './errors.js';
import type { Exchange } from './exchange.js';
import { fieldAt, isRpcError, type Fields, type RpcError } from './messages.js';
import { refusal } from './redact.js';

/** How a request ended, whichever revision the reply is written in. */
export type Outcome =
  | { type: 'success'; result: Fields }
  | { type: 'toolError'; result: Fields; text: string; isUnknownTool: boolean }
  | { type: 'error'; error: RpcError }
  | { type: 'inputRequired'; requests: unknown[] }
  | { type: 'unfinished'; state: string }
  | { type: 'wrongOutput'; faults: readonly string[] };

/** Throws when there is no reply to judge. */
export function outcomeOf(exchange: Exchange): Outcome {
  const { reply, fault = 'There is no reply.', outputFaults = [], tool } = exchange;
  if (!reply) throw refusal(exchange, fault);
  if ('error' in reply) return { type: 'error', error: reply.error };
  if (outputFaults.length > 0) return { type: 'wrongOutput', faults: outputFaults };
  return outcomeOfResult(reply.result, tool);
}

export function outcomeOfResult(result: Fields, tool?: string): Outcome {
  const { resultType = 'complete' } = result;
  if (resultType === 'input_required') return inputRequired(result);

  // 2025-11-25 puts a new task under `task`; everywhere else a task's fields are the result's.
  const task = isPlainObject(result.task) ? result.task : result;
  const isTask = typeof task.taskId === 'string' && typeof task.status === 'string';
  if (resultType === 'task' || isTask) return outcomeOfTask(task);
  if (resultType !== 'complete') {
    return { type: 'unfinished', state: `a result of the unknown type ${show(resultType)}` };
  }
  return finished(result, tool);
}

function finished(result: Fields, tool?: string): Outcome {
  if (!result.isError) return { type: 'success', result };
  const text = textsOf(result).join('\n');
  return { type: 'toolError', result, text, isUnknownTool: reportsUnknownTool(text, tool) };
}

function inputRequired({ inputRequests }: Fields): Outcome {
  const requests = isPlainObject(inputRequests) ? Object.values(inputRequests) : [];
  return { type: 'inputRequired', requests };
}

function outcomeOfTask(task: Fields): Outcome {
  const { status, result, error } = task;
  if (status === 'completed' && isPlainObject(result)) return finished(result);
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
