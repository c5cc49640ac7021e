import { type Caller, launcherOf } from '@spawn-ai/core/internal';
import { type PruneWorktreesResult, pruneWorktrees as prune } from '@spawn-ai/worktree';
import { checkOptions } from './check-options.js';
import { type ConfigOptions, loadSettings } from './settings.js';

/** Options of `pruneWorktrees`. */
export interface PruneWorktreesOptions extends ConfigOptions {
  /** Any directory of the repository. The default is the current one. */
  cwd?: string;
  /** Only reports. */
  dryRun?: boolean;
}

/** Removes the worktrees that spawn-ai made, where nothing would be lost. */
export async function pruneWorktrees(
  caller: Caller,
  options: PruneWorktreesOptions,
): Promise<PruneWorktreesResult> {
  checkOptions('pruneWorktrees', options, {
    cwd: 'text',
    dryRun: 'flag',
    config: 'flag',
    approve: 'decision',
  });
  const { dryRun } = options;
  const { cwd, need } = await loadSettings(caller, options.cwd, options);
  const teardown = (await (dryRun ? need() : need('worktree'))).worktree?.teardown ?? [];
  const live = await launcherOf(caller).listRuns({ state: 'running' });
  const liveDirectories = live.flatMap(({ snapshot }) => (snapshot.host ? [] : snapshot.cwd));
  return prune({ cwd, env: caller.env, liveDirectories, teardown, dryRun });
}
