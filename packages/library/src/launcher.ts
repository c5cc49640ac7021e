import { launcherOf } from '@spawn-ai/core/internal';
import { listAgents } from './agents.js';
import { defaultBackends } from './backends.js';
import { diagnose } from './doctor/diagnose.js';
import { tryMethod } from './doctor/round-trip.js';
import { prepareOne } from './launch/one.js';
import { describe } from './launch/prepare.js';
import { start } from './launch/start.js';
import type { Launcher, LauncherOptions } from './launcher-types.js';
import { down } from './layout/down.js';
import { readLayout } from './layout/read.js';
import { up } from './layout/up.js';
import { checkFanOut } from './many/check.js';
import { launchMany } from './many/launch.js';
import { pruneWorktrees } from './worktrees.js';
import { worldWithSsh } from './world.js';

/** Makes a launcher with your own backends or environment. */
export function createLauncher({ backends, env }: LauncherOptions = {}): Launcher {
  const world = worldWithSsh(backends ?? defaultBackends(), env ?? process.env);
  return {
    ...launcherOf(world),
    launch: async (request) => start(world, await prepareOne(world, request)),
    planLaunch: async (request) => describe(await prepareOne(world, request)),
    launchMany: (request) => launchMany(world, request),
    planLaunchMany: async (request) =>
      (await checkFanOut(world, request)).runs.map(({ plan }) => plan),
    up: (request = {}) => up(world, request),
    planUp: async (request = {}) => (await readLayout(world, request)).plan(),
    down: (request = {}) => down(world, request),
    pruneWorktrees: (options = {}) => pruneWorktrees(world, options),
    listAgents: (options = {}) => listAgents(world, options),
    diagnose: (options = {}) => diagnose(world, options),
    tryMethod: (method, options = {}) => tryMethod(world, method, options),
  };
}
