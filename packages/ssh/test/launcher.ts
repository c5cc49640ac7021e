import type { Launcher, LauncherOptions } from '@spawn-ai/core';
import {
  chooseMethod,
  createWorld,
  launcherOf,
  type Machine,
  planLaunch,
  startLaunch,
} from '@spawn-ai/core/internal';
import { connectSsh } from '@spawn-ai/ssh';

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
