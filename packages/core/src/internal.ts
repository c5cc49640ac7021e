// Shared by the packages of this repository. It is not public, and changes without notice.
export { codeOf, exitCodeOf, reasonOf, storageError, throwIfAborted } from './errors.js';
export { runProgram } from './machine/exec.js';
export type { ScreenRules } from './run/screen-rules.js';
export { filterEnv } from './support/environment.js';
export * from './support/files.js';
export { withLock } from './support/lock.js';
export { sleep } from './support/poll.js';
export { findProgram } from './support/program.js';
export { didYouMean, fingerprint, printable, printableLines, shown } from './support/text.js';
