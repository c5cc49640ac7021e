import { chooseMethod } from '../backend/auto.js';
import { checkBackends, listMethods } from '../backend/methods.js';
import { SpawnError } from '../errors.js';
import { localMachine } from '../machine/local.js';
import type { Machine } from '../machine/machine.js';
import { getRun, listRuns } from '../run/list.js';
import { pruneRuns } from '../run/prune.js';
import type { World } from '../world.js';
import type { Launcher, LauncherOptions } from './launcher-types.js';
import { checkTypes } from './options.js';
import { planLaunch } from './plan.js';
import { startLaunch } from './start.js';

function noSsh(host: string): never {
  throw new SpawnError(
    'unsupported',
    `this launcher cannot reach ${host}. Use the whole spawn-ai package.`,
  );
}

/** The world of a launcher. `connect` gives the machine behind a host name. */
export function createWorld(
  { backends, env = process.env }: LauncherOptions,
  connect: (host: string) => Machine = noSsh,
): World {
  checkBackends(backends);
  const local = localMachine(env);
  return { env, backends, machine: (host) => (host === undefined ? local : connect(host)) };
}

/** The launcher of a world. */
export function launcherOf(world: World): Launcher {
  return {
    async launch(request) {
      checkTypes(request);
      const { argv = [], prompt, signal } = request;
      const text = request.method ?? (world.env.SPAWN_AI_METHOD || 'auto');
      const method = await chooseMethod(world, text, { signal });
      const command = () => ({
        argv: prompt === undefined || argv.length === 0 ? argv : [...argv, prompt],
      });
      return startLaunch(world, await planLaunch(world, { ...request, method, command }));
    },
    listRuns: (options = {}) => listRuns(world, options),
    getRun: (idOrName) => getRun(world, idOrName),
    pruneRuns: (options = {}) => pruneRuns(world, options),
    listMethods: () => listMethods(world.backends),
  };
}

/** Makes a launcher from a set of backends. `foreground` and `skip` are always there. */
export function createLauncher(options: LauncherOptions): Launcher {
  return launcherOf(createWorld(options));
}
