// `@spawn-ai/core/backend`: helpers for backend authors. docs/writing-a-backend.md describes them.

export { codeOf, isGone, reasonOf, throwIfAborted } from '../errors.js';
export { checkOptions, takes } from '../options.js';
export { tryRead, tryUnlink, writePrivateFile } from '../os/files.js';
export { trackProcess } from '../os/liveness.js';
export { withLock } from '../os/lock.js';
export { patienceOf, terminalHung } from '../os/patience.js';
export { within } from '../os/poll.js';
export { findProgram } from '../os/program.js';
export { fingerprint, printable, quoted } from '../text.js';
