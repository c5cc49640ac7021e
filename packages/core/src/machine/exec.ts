import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import type { ExecResult } from '../backend/contract.js';
import { codeOf, reasonOf, SpawnError, throwIfAborted } from '../errors.js';
import { badCwd } from '../support/cwd.js';
import type { Environment } from '../support/environment.js';

/** How to run a program. `env` is its whole environment. */
export interface ProgramOptions {
  env: Environment;
  cwd?: string;
  input?: string;
  /** The default is no limit. */
  timeoutMs?: number;
  signal?: AbortSignal;
}

/** Explains why a program could not be started. */
export function startFailure(program: string, cause: unknown): SpawnError {
  return codeOf(cause) === 'ENOENT'
    ? new SpawnError(
        'terminal-missing',
        `${program} is not on PATH. Install it, or add its directory to PATH.`,
        { cause },
      )
    : new SpawnError('terminal-failed', `cannot run ${program}: ${reasonOf(cause)}.`, { cause });
}

/** Runs a program to its end, with no shell. A non-zero exit is a result, not an error. */
export async function runProgram(
  [program = '', ...args]: readonly string[],
  { env, cwd = '/', input, timeoutMs, signal }: ProgramOptions,
): Promise<ExecResult> {
  throwIfAborted(signal);
  const child = spawn(program, args, {
    env,
    cwd,
    stdio: [input === undefined ? 'ignore' : 'pipe', 'pipe', 'pipe'],
  });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name]?.setEncoding('utf8').on('data', (text: string) => {
      output[name] += text;
    });
  }
  child.stdin?.on('error', () => {}).end(input);

  let giveUp = () => {};
  const ended = new Promise<number | undefined>((resolve, reject) => {
    giveUp = () => resolve(undefined);
    // Node reports a missing cwd as a missing program.
    child.on('error', (error) =>
      reject(existsSync(cwd) ? startFailure(program, error) : badCwd(cwd, 'it does not exist')),
    );
    child.on('close', (code) => resolve(code ?? 1));
  });
  const timer = timeoutMs === undefined ? undefined : setTimeout(giveUp, timeoutMs);
  signal?.addEventListener('abort', giveUp);
  const exitCode = await ended.finally(() => {
    clearTimeout(timer);
    signal?.removeEventListener('abort', giveUp);
  });
  if (exitCode !== undefined) return { exitCode, ...output };

  // A hung server can hold the client's pipes open, so their end is not waited for.
  child.kill(signal?.aborted ? 'SIGTERM' : 'SIGKILL');
  for (const stream of child.stdio) stream?.destroy();
  throwIfAborted(signal);
  throw new SpawnError(
    'terminal-hung',
    `${basename(program)} did not answer within ${(timeoutMs ?? 0) / 1000} s. It may be stopped or hung: check it, then try again.`,
  );
}
