// The build makes a file of its own of this, so that no other command loads it.
export { McpServer, type ServerContext } from '@modelcontextprotocol/server';
export { serveStdio } from '@modelcontextprotocol/server/stdio';
export * as z from 'zod';
