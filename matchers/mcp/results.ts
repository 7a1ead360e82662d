import { defineMatchers, type Text, type Value } from '../../src/core/index.js';
import {
  abridge,
  judgeContent,
  judgePrompt,
  judgeStructured,
  judgeText,
  type McpBlockSpec,
  type McpPromptResultSpec,
} from '../../src/families/mcp/index.js';

/** What a successful request returned. */
export interface McpResultMatchers<R> {
  /**
   * A tool call or a resource read succeeded, and returned that text: in one block, or in all of
   * them joined by line breaks.
   *
   * @example
   * expect(await client.callTool('forecast', { city: 'Ghent' })).toReturnMcpText(/rain/);
   */
  toReturnMcpText(text: Text): R;
  /**
   * A tool call succeeded, and its `structuredContent` equals that value.
   *
   * @example
   * expect(reply).toReturnMcpStructured({ sky: 'rain', celsius: expect.any(Number) });
   */
  toReturnMcpStructured(content: Value): R;
  /**
   * A tool call or a resource read succeeded, and some block fits: with `index`, that block. A list
   * describes all of the blocks, in order. Data must be valid base64.
   *
   * @example
   * expect(reply).toReturnMcpContent({ type: 'image', mimeType: 'image/png' });
   * expect(reply).toReturnMcpContent([{ type: 'text' }, { type: 'resource_link', uri }]);
   */
  toReturnMcpContent(
    content: McpBlockSpec | readonly McpBlockSpec[],
    options?: { index?: number },
  ): R;
  /**
   * A `prompts/get` result has that description and those messages.
   *
   * @example
   * expect(prompt).toReturnMcpPrompt({ messages: [{ role: 'user', content: /Ghent/ }] });
   */
  toReturnMcpPrompt(spec?: McpPromptResultSpec): R;
}

export const resultMatchers = defineMatchers<McpResultMatchers<void>>(
  {
    toReturnMcpText: (context, subject, text) => judgeText(context, subject, text),
    toReturnMcpStructured: (context, subject, value) => judgeStructured(context, subject, value),
    toReturnMcpContent: (context, subject, content, options) =>
      judgeContent(context, subject, content, options),
    toReturnMcpPrompt: (context, subject, spec) => judgePrompt(context, subject, spec),
  },
  { abridge: (argument) => abridge(argument) },
);
