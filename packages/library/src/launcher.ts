import { launcherOf } from '@spawn-ai/core/internal';
import { defaultBackends } from './backends.js';
import type { Launcher, LauncherOptions } from './launcher-types.js';
import { worldWithSsh } from './world.js';

// Each part loads on its first call, so that importing the library costs little.
const loadOne = () =>
  import('./launch/one.js').then(({ launchOne, planOne }) => ({ launchOne, planOne }));
let loaded: ReturnType<typeof loadOne> | undefined;
const one = () => (loaded ??= loadOne());
const many = () => import('./many/launch.js');
const layouts = () => import('./layout/up.js');

/** Makes a launcher with your own backends or environment. */
export function createLauncher({ backends, env }: LauncherOptions = {}): Launcher {
  const world = worldWithSsh(backends ?? defaultBackends(), env ?? process.env);
  return {
    ...launcherOf(world),
    launch: async (request) => (await one()).launchOne(world, request),
    planLaunch: async (request) => (await one()).planOne(world, request),
    launchMany: async (request) => (await many()).launchMany(world, request),
    planLaunchMany: async (request) => (await many()).planMany(world, request),
    up: async (request = {}) => (await layouts()).up(world, request),
    planUp: async (request = {}) => (await layouts()).planUp(world, request),
    down: async (request = {}) => (await import('./layout/down.js')).down(world, request),
    pruneWorktrees: async (options = {}) =>
      (await import('./worktrees.js')).pruneWorktrees(world, options),
    listAgents: async (options = {}) => (await import('./agents.js')).listAgents(world, options),
    diagnose: async (options = {}) =>
      (await import('./doctor/diagnose.js')).diagnose(world, options),
    tryMethod: async (method, options = {}) =>
      (await import('./doctor/round-trip.js')).tryMethod(world, method, options),
  };
}
