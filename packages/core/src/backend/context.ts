import { spawn } from 'node:child_process';
import { terminalEnv } from '../launch/environment.js';
import { startFailure } from '../machine/exec.js';
import { ensureRuntimeDir } from '../spec/runtime-dir.js';
import { type Environment, filterEnv } from '../support/environment.js';
import { findProgram } from '../support/program.js';
import type { World } from '../world.js';
import type { Backend, BackendContext } from './contract.js';

const HUNG_AFTER_MS = 5000;

/** The run for which a backend works; with none, it is only asked about its terminal. */
export interface ContextOptions {
  host?: string;
  id?: string;
  dir?: string;
  /** Where local commands run. A new session takes it for its own directory. */
  cwd?: string;
  signal?: AbortSignal;
  notices?: string[];
}

function startDetached([program = '', ...args]: readonly string[], env: Environment) {
  return new Promise<number>((resolve, reject) => {
    const child = spawn(program, args, { env, cwd: '/', detached: true, stdio: 'ignore' });
    child.on('error', (error) => reject(startFailure(program, error)));
    child.on('spawn', () => resolve(child.pid ?? 0));
    child.unref();
  });
}

/** What a backend gets to reach its terminal. */
export function contextFor(world: World, backend: Backend, run: ContextOptions): BackendContext {
  const { host, signal, cwd } = run;
  let base: Environment | undefined;
  const envWith = (added: Environment = {}): Environment => {
    if (host !== undefined) return added;
    base ??= terminalEnv(world, backend);
    return filterEnv({ ...base, ...added });
  };
  return {
    env: host === undefined ? world.env : {},
    host,
    runId: run.id ?? '',
    runDir: run.dir ?? '',
    signal,
    exec: (argv, { input, env, timeoutMs = HUNG_AFTER_MS } = {}) =>
      world.machine(host).exec(argv, { input, env: envWith(env), timeoutMs, signal, cwd }),
    startDetached: (argv, options) => startDetached(argv, envWith(options?.env)),
    which: (program) => (host === undefined && findProgram(program, world.env.PATH)) || program,
    runtimeDir: () => ensureRuntimeDir(world.env),
    notice: (message) => run.notices?.push(message),
  };
}
