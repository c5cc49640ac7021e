import { type CommandRequest, createLauncher, type Environment } from '@spawn-ai/core';
import { sh, useSandbox } from './scratch.js';

/** A sandbox and a launcher with no backend. Its default tool is silent, and ends with the sandbox. */
export function useLauncher() {
  const sandbox = useSandbox();
  const launcherWith = (added: Environment) =>
    createLauncher({ backends: [], env: { ...sandbox.env, ...added } });
  const launcher = launcherWith({});
  const idle = sh('while [ -d "$1" ]; do sleep 0.2; done', sandbox.dir);
  const begin = (request: Partial<CommandRequest> = {}, added: Environment = {}) =>
    launcherWith(added).launch({ argv: idle, method: 'fg', ...request });
  return {
    ...sandbox,
    ...launcher,
    begin,
    /** A run that has exited, and whose entry has written its last line. */
    async finished(request: Partial<CommandRequest> = {}, added: Environment = {}) {
      const run = await begin({ argv: ['true'], ...request }, added);
      await run.wait();
      await run.kill();
      return run;
    },
  };
}

/** The ids of runs or of their statuses. */
export const idsOf = (runs: readonly { id: string }[]) => runs.map(({ id }) => id);
