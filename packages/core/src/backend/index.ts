// `@spawn-ai/core/backend`: helpers for backend authors. docs/writing-a-backend.md describes them.

export { codeOf, isGone, reasonOf, throwIfAborted } from '../errors.js';
export { tryRead, tryUnlink, writePrivateFile } from '../os/files.js';
export { withLock } from '../os/lock.js';
export { trackProcess } from '../os/processes.js';
export { fingerprint, printable, quoted } from '../text.js';
