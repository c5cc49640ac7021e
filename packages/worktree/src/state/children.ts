import { appendFileSync } from 'node:fs';
import { poll } from '@spawn-ai/core';
import {
  findProcess,
  listProcesses,
  type ProcessId,
  runProgram,
  signalProcess,
  tryRead,
  tryUnlink,
} from '@spawn-ai/core/internal';

const GRACE_MS = 300;
const DRAIN_MS = 100;

/** Options of `runChild`. */
export type ChildOptions = Parameters<typeof runProgram>[1] & {
  /** Where its pid is noted, so that the next command can stop it if this process is killed. */
  pidFile?: string;
};

/** Ends those of the processes that still run, with all that they have started. */
async function stop(roots: ProcessId[]): Promise<void> {
  const isRunning = ({ pid, stamp }: ProcessId) => findProcess(pid)?.stamp === stamp;
  const family = roots.filter(isRunning);
  const all = family.length > 0 ? listProcesses() : [];
  for (const { pid } of family) family.push(...all.filter(({ parent }) => parent === pid));
  for (const signal of ['SIGTERM', 'SIGKILL'] as const) {
    for (const one of family) signalProcess(one, signal);
    if (await poll(() => !family.some(isRunning), { timeoutMs: GRACE_MS })) return;
  }
}

/** Stops what a killed command has left running. */
export async function stopOrphans(pidFile: string): Promise<void> {
  const lines = tryRead(pidFile)?.split('\n').slice(0, -1) ?? [];
  const noted = lines.map((line) => line.split(' '));
  await stop(noted.map(([pid, stamp = '']) => ({ pid: Number(pid), stamp })));
  tryUnlink(pidFile);
}

/** Runs a program that may take long, or start others. Cancelling it ends those too. */
export async function runChild(argv: readonly string[], { pidFile, ...options }: ChildOptions) {
  let child: ProcessId | undefined;
  let stopping: Promise<void> | undefined;
  // It comes before execa's own listener: a process's children can be found only while it lives.
  const cancel = () => {
    stopping = child && stop([child]);
  };
  options.signal?.addEventListener('abort', cancel);
  try {
    return await runProgram(argv, {
      ...options,
      onStart(started) {
        child = started.pid === undefined ? undefined : findProcess(started.pid);
        try {
          if (child && pidFile) appendFileSync(pidFile, `${child.pid} ${child.stamp}\n`);
        } catch {
          // On a full disk, the program itself will say so.
        }
        // A hook can leave a process behind that holds the pipes open for ever.
        const hangUp = () => [started.stdout, started.stderr].map((pipe) => pipe?.destroy());
        started.on('exit', () => setTimeout(() => setImmediate(hangUp), DRAIN_MS).unref());
        options.onStart?.(started);
      },
    });
  } finally {
    options.signal?.removeEventListener('abort', cancel);
    await stopping;
  }
}
