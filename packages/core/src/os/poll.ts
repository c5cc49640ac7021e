import { throwIfAborted } from '../errors.js';

/** Resolves after `ms`, or rejects as soon as the signal fires. */
export async function sleep(ms: number, signal?: AbortSignal): Promise<void> {
  throwIfAborted(signal);
  await new Promise<void>((resolve) => {
    const wake = () => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', wake);
      resolve();
    };
    const timer = setTimeout(wake, ms);
    signal?.addEventListener('abort', wake);
  });
  throwIfAborted(signal);
}

/** How long and how often `poll` asks. */
export interface PollOptions {
  /** Gives up after this long. The default is never. */
  timeoutMs?: number;
  /** The pause between two tries grows to this. The default is 50. */
  intervalMs?: number;
  signal?: AbortSignal;
}

/** Asks until the answer is truthy, and gives it; `undefined` when the time is up. */
export async function poll<T>(
  ask: () => T | Promise<T>,
  { timeoutMs = Number.POSITIVE_INFINITY, intervalMs = 50, signal }: PollOptions = {},
): Promise<Exclude<T, false | null | undefined> | undefined> {
  const deadline = Date.now() + timeoutMs;
  for (let pause = intervalMs / 16; ; pause = Math.min(pause * 1.5, intervalMs)) {
    throwIfAborted(signal);
    const answer = await ask();
    if (answer) return answer as Exclude<T, false | null | undefined>;
    const left = deadline - Date.now();
    if (left <= 0) return undefined;
    await sleep(Math.min(pause, left), signal);
  }
}
