import {
  checkName,
  checkThat,
  isPlainObject,
  show,
  UsageError,
  type Check,
} from '../../../core/index.js';
import { checkHeaderValue, HEADER_NAME } from './headers.js';

export const checkObject = checkThat('an object', isPlainObject);

const checkHeaderName = checkThat('a valid header name', (name) => HEADER_NAME.test(String(name)));

export const checkHeaders: Check = (headers, what) => {
  if (!isPlainObject(headers)) throw new UsageError(`${what} must be a plain object.`);
  for (const [name, value] of Object.entries(headers)) {
    checkHeaderName(name, 'The name');
    checkHeaderValue(value, `The header ${show(name)}`);
  }
};

/** The params of `tools/call` and `prompts/get`. */
export function namedParams(name: string, args: object | undefined): object {
  checkName(name, 'The name');
  if (args !== undefined) checkObject(args, 'The arguments');
  return { name, arguments: args ?? {} };
}

export function checkMessage(method: string, params: object | undefined): void {
  checkName(method, 'The method');
  if (params !== undefined) checkObject(params, 'The params');
}
