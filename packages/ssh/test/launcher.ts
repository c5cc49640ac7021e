import { tmux } from '@spawn-ai/backend-tmux';
import { createSandbox } from '@spawn-ai/conformance';
import type { Backend, CommandRequest, Launcher, LauncherOptions } from '@spawn-ai/core';
import {
  chooseMethod,
  createWorld,
  launcherOf,
  type Machine,
  planLaunch,
  startLaunch,
} from '@spawn-ai/core/internal';
import { connectSsh } from '@spawn-ai/ssh';
import { onTestFinished } from 'vitest';
import { type SshdOptions, startSshd } from './sshd.js';

/** A launcher whose every launch goes to `host`. It shares no session with any other. */
export function launcherFor(host: string, options: LauncherOptions): Launcher {
  const machines = new Map<string, Machine>();
  const world = createWorld(options, (name) => {
    const machine = machines.get(name) ?? connectSsh(name, options.env ?? {});
    machines.set(name, machine);
    return machine;
  });
  return {
    ...launcherOf(world),
    async launch(request) {
      const { argv = [], prompt } = request;
      const method = await chooseMethod(world, request.method ?? 'auto', { host });
      const command = () => ({ argv: prompt === undefined ? argv : [...argv, prompt] });
      return startLaunch(world, await planLaunch(world, { ...request, host, method, command }));
    },
  };
}

/** A host for one test, and ways to launch on it. */
export async function remoteHost(options?: SshdOptions) {
  const sandbox = createSandbox();
  onTestFinished(sandbox.cleanup);
  const sshd = await startSshd(sandbox, options);
  onTestFinished(sshd.stop);
  const launcher = (host = sshd.host, backend: Backend = tmux()) =>
    launcherFor(host, { backends: [backend], env: sshd.env });
  const launch = (request: Partial<CommandRequest> = {}, through = launcher()) =>
    through.launch({ argv: ['sleep', '300'], ...request });
  return { sandbox, sshd, launcher, launch };
}
