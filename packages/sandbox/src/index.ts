export { type Confined, confine } from './confine.js';
export { awaitEntry } from './inside/entry.js';
export type { Confinement, SandboxPolicy } from './types.js';
