import { checkThat, isArray } from '../../core/index.js';

export type Status = number | '1xx' | '2xx' | '3xx' | '4xx' | '5xx';

export const checkStatuses = checkThat(
  "a code from 100 to 999, a class like '3xx', or a list of them",
  (value) => (isArray(value) ? value.length > 0 && value.every(isStatus) : isStatus(value)),
);

function isStatus(status: unknown): boolean {
  if (typeof status === 'string') return /^[1-5]xx$/.test(status);
  return typeof status === 'number' && /^[1-9]\d\d$/.test(String(status));
}

export function isOneOf(received: number, statuses: readonly Status[]): boolean {
  const statusClass = `${Math.floor(received / 100)}xx`;
  return statuses.some((status) => status === received || status === statusClass);
}

/** "404 Not Found". */
export function describeStatus(status: Status): string {
  if (typeof status === 'string') return status;
  // Not an import, as only a failure needs that large module.
  const { STATUS_CODES } = process.getBuiltinModule('node:http');
  return `${status} ${STATUS_CODES[status] ?? ''}`.trim();
}
