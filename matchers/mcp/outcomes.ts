import { defineMatchers, type Text, type Value } from '../../src/core/index.js';
import {
  judgeError,
  judgeInputRequired,
  judgeNotification,
  judgeSuccess,
  judgeToolError,
  type McpErrorKind,
} from '../../src/families/mcp/index.js';

/** How a request ended. */
export interface McpOutcomeMatchers<R> {
  /**
   * The reply is a finished result: not an error, `isError`, `input_required` or a pending task.
   * A result that the official clients reject is none.
   *
   * @example
   * expect(await client.callTool('forecast', { city: 'Ghent' })).toBeMcpSuccess();
   */
  toBeMcpSuccess(): R;
  /**
   * The tool reported a failure with `isError`. As in `toThrow`, a string is a part of the message.
   * A misspelt or disabled tool is no tool error, but `toBeMcpError('unknownTool')`.
   *
   * @example
   * expect(await client.callTool('forecast', { city: 'Atlantis' })).toBeMcpToolError('No such city');
   */
  toBeMcpToolError(message?: Text): R;
  /**
   * The reply is a protocol error, of that kind or with that code. `'unknownTool'` and
   * `'resourceNotFound'` hold whichever way the SDK reports them.
   *
   * @example
   * expect(await client.callTool('nope')).toBeMcpError('unknownTool');
   * await expect(sdkClient.readResource({ uri })).rejects.toBeMcpError('resourceNotFound');
   */
  toBeMcpError(kind?: McpErrorKind | number, message?: Text): R;
  /**
   * The server needs input from the client before it can finish.
   *
   * @example
   * expect(await client.callTool('delete_all')).toRequireMcpInput();
   */
  toRequireMcpInput(): R;
  /**
   * Such a notification came while the request ran. `params` are compared as a whole, but
   * `progressToken` and `_meta` count only where they are named.
   *
   * @example
   * expect(reply).toHaveMcpNotification('notifications/progress', { progress: 1, total: 2 });
   */
  toHaveMcpNotification(method: string, params?: Value): R;
}

export const outcomeMatchers = defineMatchers<McpOutcomeMatchers<void>>({
  toBeMcpSuccess: (_, subject) => judgeSuccess(subject),
  toBeMcpToolError: (context, subject, message) => judgeToolError(context, subject, message),
  toBeMcpError: (context, subject, kind, message) => judgeError(context, subject, kind, message),
  toRequireMcpInput: (_, subject) => judgeInputRequired(subject),
  toHaveMcpNotification: (context, subject, method, params) =>
    judgeNotification(context, subject, method, params),
});
