export * from './backend/contract.js';
export { SpawnError, type SpawnErrorCode } from './errors.js';
export type { Environment } from './support/environment.js';
export { type PollOptions, poll } from './support/poll.js';
export { quoteShell } from './support/text.js';
