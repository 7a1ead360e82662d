import { describeRequest } from '../../response/index.js';

/** "The request GET /users/7", to open a sentence. */
export function nameRequest(request: Request): string {
  return `The request ${describeRequest(request)}`;
}
