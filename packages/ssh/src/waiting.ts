import { throwIfAborted } from '@spawn-ai/core/internal';

/** The result of some work, or `undefined` when it takes too long. It keeps no process alive. */
export function within<T>(ms: number, work: Promise<T>): Promise<T | undefined> {
  return new Promise((resolve, reject) => {
    // After a busy spell, an answer that is already in the pipe comes first.
    const timer = setTimeout(() => setImmediate(resolve, undefined), ms).unref();
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** Keeps the process alive for some work, until the signal fires. No ssh process does so itself. */
export async function attend<T>(work: Promise<T>, signal?: AbortSignal): Promise<T> {
  const hold = setInterval(() => {}, 60_000);
  let giveUp = () => {};
  try {
    await new Promise<void>((resolve) => {
      giveUp = () => resolve();
      work.then(giveUp, giveUp);
      if (signal?.aborted) giveUp();
      signal?.addEventListener('abort', giveUp);
    });
  } finally {
    clearInterval(hold);
    signal?.removeEventListener('abort', giveUp);
  }
  throwIfAborted(signal);
  return work;
}
