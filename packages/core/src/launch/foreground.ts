import { type StdioOptions, spawn } from 'node:child_process';
import type { Pane } from '../backend/contract.js';
import type { Environment } from '../support/environment.js';

/** Starts the entry on the caller's own stdio. */
export function startInForeground(
  [shell = '', ...args]: readonly string[],
  env: Environment,
  stdio: StdioOptions = 'inherit',
): Pick<Pane, 'exists'> {
  let alive = true;
  const ended = () => {
    alive = false;
  };
  spawn(shell, args, { env, cwd: '/', stdio }).on('error', ended).on('exit', ended).unref();
  return { exists: async () => alive };
}
