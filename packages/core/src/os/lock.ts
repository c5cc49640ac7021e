import { readlinkSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { codeOf, SpawnError, storageError } from '../errors.js';
import { tryUnlink } from './files.js';
import { type PollOptions, poll } from './poll.js';
import { isAlive, ownProcess } from './processes.js';

// A lock is a symbolic link whose target names its holder: made in one step, with no daemon or
// exit handler, and provably stale once that process is gone.
function tryTake(path: string): boolean {
  const { pid, stamp } = ownProcess();
  try {
    symlinkSync(`${pid} ${stamp}`, path);
    return true;
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw storageError(dirname(path), 'A lock goes there.', error);
  }
  // Breaking is itself locked, or a slow breaker could remove the next holder's lock.
  if (isStale(path) && tryTake(`${path}.break`)) {
    if (isStale(path)) tryUnlink(path);
    tryUnlink(`${path}.break`);
  }
  return false;
}

function isStale(path: string): boolean {
  try {
    const [pid, stamp = ''] = readlinkSync(path).split(' ');
    return !isAlive({ pid: Number(pid), stamp });
  } catch {
    return false;
  }
}

/** Does `work` while no other process or call holds the lock at `path`. */
export async function withLock<T>(
  path: string,
  work: () => Promise<T>,
  { timeoutMs = 120_000, signal }: PollOptions = {},
): Promise<T> {
  if (!(await poll(() => tryTake(path), { timeoutMs, signal }))) {
    throw new SpawnError(
      'timeout',
      `another process has held ${path} for ${timeoutMs / 1000} s. Try again when it is done.`,
    );
  }
  try {
    return await work();
  } finally {
    tryUnlink(path);
  }
}
