// The build bundles this apart: its whole zod would share files with the little that a launch needs.
export { McpServer, type ServerContext } from '@modelcontextprotocol/server';
export { serveStdio } from '@modelcontextprotocol/server/stdio';
export * as z from 'zod';
