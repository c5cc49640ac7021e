import { defineCommand } from '../declare/command.js';
import { mcpOptions } from '../mcp/options.js';

export const mcp = defineCommand({
  summary: 'serve MCP on standard input and output, so that an agent can delegate',
  options: mcpOptions,
  action: async (given) => (await import('../mcp/serve.js')).serve(given),
});
