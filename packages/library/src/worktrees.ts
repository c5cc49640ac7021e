import {
  type Caller,
  checkOptions,
  launcherOf,
  type OptionsOf,
  takes,
} from '@spawn-ai/core/internal';
import { type PruneWorktreesResult, pruneWorktrees as prune } from '@spawn-ai/worktree';
import { configOptions, loadSettings } from './settings.js';

/** Options of `pruneWorktrees`. */
export interface PruneWorktreesOptions extends OptionsOf<typeof pruneWorktreesOptions> {}
const pruneWorktreesOptions = {
  ...configOptions,
  /** Any directory of the repository. The default is the current one. */
  cwd: takes.text,
  /** Only reports. */
  dryRun: takes.flag,
};

/** Removes the worktrees that spawn-ai made, where nothing would be lost. */
export async function pruneWorktrees(
  caller: Caller,
  options: PruneWorktreesOptions,
): Promise<PruneWorktreesResult> {
  const { dryRun } = checkOptions('pruneWorktrees', options, pruneWorktreesOptions);
  const { cwd, need } = await loadSettings(caller, options.cwd, options);
  const teardown = (await (dryRun ? need() : need('worktree'))).worktree?.teardown ?? [];
  const live = await launcherOf(caller).listRuns({ state: 'running' });
  const liveDirectories = live.flatMap(({ snapshot }) => (snapshot.host ? [] : snapshot.cwd));
  return prune({ cwd, env: caller.env, liveDirectories, teardown, dryRun });
}
