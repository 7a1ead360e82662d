import { defineMatchers, type Text } from '../../src/core/index.js';
import {
  judgeList,
  judgeListed,
  judgeServer,
  type McpListSpec,
  type McpPromptSpec,
  type McpResourceSpec,
  type McpServerSpec,
  type McpToolSpec,
} from '../../src/families/mcp/index.js';

/** What a server says that it offers. */
export interface McpOfferMatchers<R> {
  /**
   * The reply to `initialize` or `server/discover`, or a connected client, tells of such a server.
   * Under `.not`, it has none of the capabilities that are named.
   *
   * @example
   * expect(client).toBeMcpServer({ name: 'weather', capabilities: ['tools', 'resources.subscribe'] });
   */
  toBeMcpServer(spec?: McpServerSpec): R;
  /**
   * A `tools/list` result holds such a tool. `.not` is refused on an error, and on a page that has
   * a `nextCursor`.
   *
   * @example
   * expect(tools).toHaveMcpTool('forecast', { documented: true, accepts: ['city'] });
   * expect(tools).not.toHaveMcpTool(/^admin_/);
   */
  toHaveMcpTool(name: Text, spec?: McpToolSpec): R;
  /**
   * A `prompts/list` result holds such a prompt.
   *
   * @example
   * expect(prompts).toHaveMcpPrompt('pack', { accepts: 'city', acceptsOptional: 'days' });
   */
  toHaveMcpPrompt(name: Text, spec?: McpPromptSpec): R;
  /**
   * A list of resources, or of resource templates, holds one with that URI.
   *
   * @example
   * expect(resources).toHaveMcpResource('weather://cities', { mimeType: 'text/plain' });
   */
  toHaveMcpResource(uri: Text, spec?: McpResourceSpec): R;
  /**
   * A `tools/list` result is like that as a whole.
   *
   * @example
   * expect(tools).toListMcpTools({ names: ['forecast', 'map'], every: { documented: true } });
   */
  toListMcpTools(spec?: McpListSpec<McpToolSpec>): R;
  /**
   * A `prompts/list` result is like that as a whole.
   *
   * @example
   * expect(prompts).toListMcpPrompts({ count: { min: 1 } });
   */
  toListMcpPrompts(spec?: McpListSpec<McpPromptSpec>): R;
  /**
   * A list of resources, or of resource templates, is like that as a whole.
   *
   * @example
   * expect(firstPage).toListMcpResources({ count: 50, morePages: true });
   */
  toListMcpResources(spec?: McpListSpec<McpResourceSpec>): R;
}

export const offerMatchers = defineMatchers<McpOfferMatchers<void>>({
  toBeMcpServer: (context, subject, spec) => judgeServer(context, subject, spec),
  toHaveMcpTool: (context, subject, name, spec) =>
    judgeListed(context, subject, 'tool', name, spec),
  toHaveMcpPrompt: (context, subject, name, spec) =>
    judgeListed(context, subject, 'prompt', name, spec),
  toHaveMcpResource: (context, subject, uri, spec) =>
    judgeListed(context, subject, 'resource', uri, spec),
  toListMcpTools: (context, subject, spec) => judgeList(context, subject, 'tool', spec),
  toListMcpPrompts: (context, subject, spec) => judgeList(context, subject, 'prompt', spec),
  toListMcpResources: (context, subject, spec) => judgeList(context, subject, 'resource', spec),
});
