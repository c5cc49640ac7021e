import { tmux } from '@spawn-ai/backend-tmux';
import { createRecorder, createSandbox, type Sandbox } from '@spawn-ai/conformance';
import { type CommandRequest, createLauncher, type Environment } from '@spawn-ai/core';
import { onTestFinished } from 'vitest';
import { startTmux } from './terminal.js';

/** A tmux for one test, and a caller inside it. `before` changes what the server starts with. */
export async function useTmux(config = '', before?: (sandbox: Sandbox) => void) {
  const sandbox = createSandbox();
  onTestFinished(sandbox.cleanup);
  before?.(sandbox);
  const terminal = await startTmux(sandbox, config);
  onTestFinished(terminal.stop);
  const launcherWith = (added: Environment = {}) =>
    createLauncher({ backends: [tmux()], env: { ...terminal.env, ...added } });
  const launch = (request: Partial<CommandRequest> = {}, added?: Environment) =>
    launcherWith(added).launch({ argv: ['cat'], method: 't-w-b', ...request });
  return {
    sandbox,
    terminal,
    launcherWith,
    launch,
    /** Launches a recorder, and gives its run and what it saw. */
    async record(request: Partial<CommandRequest> = {}, added?: Environment) {
      const recorder = createRecorder(sandbox);
      const run = await launch({ argv: recorder.argv, ...request }, added);
      return { run, ...(await recorder.read()) };
    },
  };
}
