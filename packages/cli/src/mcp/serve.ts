import { version } from '../../../../package.json';
import { Delegation } from './delegation.js';
import type { McpOptions } from './options.js';
import { McpServer, serveStdio } from './sdk.js';
import { toolsOn } from './tool.js';
import { addTools } from './tools.js';

// Clients usually give up after a minute.
const WAIT_LIMIT_MS = 50_000;

/** Serves one client until it closes standard input. The runs that it has started go on. */
export async function serve(options: McpOptions): Promise<void> {
  const delegation = await Delegation.open(options);
  const agents = (await delegation.launcher.listAgents()).flatMap(({ name, path }) =>
    path ? name : [],
  );
  const handle = serveStdio(() => {
    const server = new McpServer({ name: 'spawn-ai', version }, { capabilities: { tools: {} } });
    addTools(toolsOn(server, options.waitLimit ?? WAIT_LIMIT_MS), delegation, agents, options);
    return server;
  });
  process.stdin.on('end', () => void handle.close());
}
