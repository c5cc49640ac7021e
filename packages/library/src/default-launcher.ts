import { createLauncher } from './launcher.js';
import type { Launcher } from './launcher-types.js';

let shared: Launcher | undefined;

function bound<Name extends keyof Launcher>(name: Name): Launcher[Name] {
  return ((...args: unknown[]) => {
    shared ??= createLauncher();
    return Reflect.apply(shared[name], shared, args);
  }) as Launcher[Name];
}

/** Starts a tool. It resolves once the tool has started, and rejects with the cause when it cannot. */
export const launch = bound('launch');
/** Checks a launch and says what it would do. */
export const planLaunch = bound('planLaunch');
/** Checks every run of a fan-out, starts them in order, and resolves once the last has started. */
export const launchMany = bound('launchMany');
/** Checks a fan-out and says what it would do. */
export const planLaunchMany = bound('planLaunchMany');
/** Opens a layout. A failure half-way closes what it opened. */
export const up = bound('up');
/** Checks a layout and says which panes it would open. */
export const planUp = bound('planUp');
/** Closes a layout's panes, and gives their last status: none when it was not up. */
export const down = bound('down');
/** The runs on record, oldest first, whichever process started them. */
export const listRuns = bound('listRuns');
/** Finds a run by id, by name or by the start of its id. */
export const getRun = bound('getRun');
/** Removes the records and files of finished runs, and gives those runs. */
export const pruneRuns = bound('pruneRuns');
/** Removes the worktrees that spawn-ai made, where nothing would be lost. */
export const pruneWorktrees = bound('pruneWorktrees');
/** Every method that `launch` takes. */
export const listMethods = bound('listMethods');
/** The built-in agents, then the presets from the config. */
export const listAgents = bound('listAgents');
/** Looks at every terminal and agent, and starts nothing. */
export const diagnose = bound('diagnose');
/** Launches a probe with a method, talks to it and removes it. It rejects with the cause of a failure. */
export const tryMethod = bound('tryMethod');
