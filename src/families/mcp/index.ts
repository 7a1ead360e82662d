export { mcpClient, type McpClient } from './client/client.js';
export type { McpReply } from './client/reply.js';
export type { McpErrorKind } from './reply/errors.js';
export { abridge } from './reply/redact.js';
export { mcpRequest, type McpRequestBuilder } from './request/builder.js';
export type {
  McpBlockSpec,
  McpListSpec,
  McpPromptResultSpec,
  McpPromptSpec,
  McpResourceSpec,
  McpServerSpec,
  McpToolSpec,
} from './specs.js';
export { judgeContent } from './verdicts/content.js';
export { judgeList } from './verdicts/list.js';
export { judgeListed } from './verdicts/listed.js';
export { judgeNotification } from './verdicts/notification.js';
export {
  judgeError,
  judgeInputRequired,
  judgeSuccess,
  judgeToolError,
} from './verdicts/outcomes.js';
export { judgePrompt } from './verdicts/prompt.js';
export { judgeStructured, judgeText } from './verdicts/returned.js';
export { judgeServer } from './verdicts/server.js';
