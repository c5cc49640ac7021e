import { resolve } from 'node:path';
import { reasonOf } from '@spawn-ai/core/internal';
import { tearDown } from './commands.js';
import { git } from './git.js';
import { lossesIn } from './losses.js';
import { isInside, realPath, tryLstat } from './paths.js';
import { readRecord, type WorktreeRecord } from './record.js';
import {
  type Checkout,
  findRepository,
  listCheckouts,
  type Repository,
  withRepositoryLock,
} from './repository.js';
import type { PruneWorktreesOptions, PruneWorktreesResult } from './types.js';

/** Removes one worktree, or gives the reasons why it stays. */
async function prune(
  checkout: Checkout,
  record: WorktreeRecord,
  repository: Repository,
  { liveDirectories, teardown, dryRun, env }: PruneWorktreesOptions,
): Promise<string[]> {
  const { path, branch = record.branch } = checkout;
  // Commands may have run in it since it was listed, so every look starts afresh.
  const losses = async () => {
    const checkouts = await listCheckouts(repository);
    const current = checkouts.find((one) => one.path === path) ?? checkout;
    return lossesIn(current, record, { repository, checkouts });
  };
  const holds = (directory: string) => isInside(realPath(resolve(directory)), path);
  const reasons = [
    ...(liveDirectories.some(holds) ? ['a live run'] : []),
    ...(holds(repository.cwd) ? ['the current directory is in it'] : []),
    ...(await losses()),
  ];
  if (reasons.length > 0 || dryRun) return reasons;

  if (teardown.length > 0 && tryLstat(path)) {
    const [main] = await listCheckouts(repository);
    await tearDown(teardown, { path, branch, mainPath: main?.path ?? repository.commonDir }, env);
    const left = await losses();
    if (left.length > 0) return left.map((loss) => `after the teardown, ${loss}`);
  }
  // Git's own check would stop at our links and at any submodule.
  await git(repository, ['worktree', 'remove', '--force', path]);
  return [];
}

/** Removes the worktrees that spawn-ai made and that hold nothing to lose. Their branches stay. */
export async function pruneWorktrees(
  options: PruneWorktreesOptions,
): Promise<PruneWorktreesResult> {
  const repository = await findRepository(options);
  const result: PruneWorktreesResult = { removed: [], kept: [] };
  await withRepositoryLock(repository, async () => {
    for (const checkout of await listCheckouts(repository)) {
      const record = readRecord(checkout.adminDir);
      if (!record) continue;
      const { path, branch = record.branch } = checkout;
      const reasons = await prune(checkout, record, repository, options).catch((error) => [
        reasonOf(error),
      ]);
      if (reasons.length === 0) result.removed.push({ path, branch });
      else result.kept.push({ path, branch, reason: reasons.join('; ') });
    }
  });
  return result;
}
