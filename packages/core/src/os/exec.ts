import { type ChildProcess, execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import type { Options } from 'execa';
import { codeOf, reasonOf, SpawnError, throwIfAborted } from '../errors.js';
import { badCwd } from './cwd.js';
import type { Environment } from './environment.js';

/** Options of `BackendContext.exec`. */
export interface ExecOptions {
  /** Text for the program's standard input. */
  input?: string;
  /** Variables to add, or with `undefined` to remove. */
  env?: Environment;
  /** The default is 5,000. */
  timeoutMs?: number;
}

/** How a program ended. */
export interface ExecResult {
  exitCode: number;
  stdout: string;
  stderr: string;
}

/** How to run a program. `env` is its whole environment, and by default it has no time limit. */
export interface ProgramOptions extends ExecOptions {
  env: Environment;
  cwd?: string;
  signal?: AbortSignal;
}

interface RunOptions extends ProgramOptions, Omit<Options, keyof ProgramOptions> {
  onStart?(child: Pick<ChildProcess, 'pid' | 'stdout' | 'stderr' | 'on' | 'unref'>): void;
}

/** Explains why a program could not be started. */
export function startFailure(program: string, cause: unknown, cwd = '/'): SpawnError {
  // Node reports a missing cwd as a missing program.
  if (!existsSync(cwd)) return badCwd(cwd, 'it does not exist');
  return codeOf(cause) === 'ENOENT'
    ? new SpawnError(
        'terminal-missing',
        `${program} is not on PATH. Install it, or add its directory to PATH.`,
        { cause },
      )
    : new SpawnError('terminal-failed', `cannot run ${program}: ${reasonOf(cause)}.`, { cause });
}

function hung(program: string, timeoutMs = 0): SpawnError {
  return new SpawnError(
    'terminal-hung',
    `${basename(program)} did not answer within ${timeoutMs / 1000} s. It may be stopped or hung: check it, then try again.`,
  );
}

/**
 * Runs a program to its end through execa, which loads at the first call. A non-zero exit is a
 * result, not an error. Further options, such as `stdio`, are execa's own.
 */
export async function runProgram(
  [program = '', ...args]: readonly string[],
  { cwd = '/', timeoutMs, signal, onStart, ...rest }: RunOptions,
): Promise<ExecResult> {
  const { execa } = await import('execa');
  throwIfAborted(signal);
  const child = execa(program, args, {
    cwd,
    timeout: timeoutMs,
    cancelSignal: signal,
    forceKillAfterDelay: 1000,
    extendEnv: false,
    stripFinalNewline: false,
    reject: false,
    // Cleaning up takes signal handlers, and a library installs none.
    cleanup: false,
    ...(rest.input === undefined && !rest.stdio && { stdin: 'ignore' }),
    ...rest,
  } as Options);
  onStart?.(child);
  // What the program has started can hold its pipes open.
  child.on('exit', () => {
    if (child.killed) for (const pipe of [child.stdout, child.stderr]) pipe?.destroy();
  });
  const { exitCode = 1, stdout = '', stderr = '', timedOut, cause } = await child;
  throwIfAborted(signal);
  if (timedOut) throw hung(program, timeoutMs);
  if (child.pid === undefined) throw startFailure(program, cause, cwd);
  return { exitCode, stdout: String(stdout), stderr: String(stderr) };
}

/** `runProgram` for a terminal's commands: loading execa takes longer than a whole launch. */
export function runTerminalCommand(
  [program = '', ...args]: readonly string[],
  { env, cwd = '/', input, timeoutMs, signal }: ProgramOptions,
): Promise<ExecResult> {
  const limits = { timeout: timeoutMs, killSignal: 'SIGKILL', maxBuffer: Infinity } as const;
  return new Promise<ExecResult>((resolve, reject) => {
    throwIfAborted(signal);
    const child = execFile(
      program,
      args,
      { env, cwd, signal, ...limits },
      (error, stdout, stderr) => {
        if (error?.killed) reject(hung(program, timeoutMs));
        else if (codeOf(error)) reject(startFailure(program, error, cwd));
        else resolve({ exitCode: child.exitCode ?? 1, stdout, stderr });
      },
    );
    child.stdin?.on('error', () => {}).end(input);
  }).finally(() => throwIfAborted(signal));
}
