export {
  mcpClient,
  mcpRequest,
  type McpClient,
  type McpReply,
  type McpRequestBuilder,
} from './index.js';
