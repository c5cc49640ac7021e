import { SpawnError } from '@spawn-ai/core';
import { quoted } from '@spawn-ai/core/internal';
import { type BranchStart, findStart } from './branches.js';
import { checkLinks, type IncludeRequest } from './include.js';
import { checkVacant, worktreePath } from './location.js';
import { tryLstat } from './paths.js';
import { includePatterns } from './patterns.js';
import { readRecord } from './record.js';
import { type Checkout, listCheckouts, type Repository } from './repository.js';
import type { WorktreeRequest } from './types.js';

/** A worktree that has to be made. */
export interface NewWorktree {
  existing?: undefined;
  path: string;
  start: BranchStart;
  inclusion: IncludeRequest;
  /** Our worktrees, deleted by hand, whose records in git are in the way. */
  leftovers: Checkout[];
}

/** What a request comes to, as the repository is now. */
export type Target = { mainPath: string } & (NewWorktree | { existing: Checkout; path: string });

function checkLeftover({ path, branch, adminDir, locked }: Checkout): void {
  if (tryLstat(path)) {
    throw new SpawnError(
      'worktree-failed',
      `${quoted(path)} is the worktree of ${branch ? `branch ${quoted(branch)}` : 'a detached commit'}. Switch branches there, remove it, or choose another branch name.`,
    );
  }
  if (locked || branch === undefined || !readRecord(adminDir)) {
    throw new SpawnError(
      'worktree-failed',
      `git has a worktree at ${quoted(path)}, but that directory is missing. Bring it back, or forget it with "git worktree remove".`,
    );
  }
}

/** Finds the branch's worktree, or checks that it can be made. Needs the repository's lock. */
export async function findTarget(
  repository: Repository,
  request: WorktreeRequest,
): Promise<Target> {
  const { branch, base = 'HEAD', settings } = request;
  const checkouts = await listCheckouts(repository);
  const mainPath = checkouts[0]?.path ?? repository.commonDir;
  // During a rebase or a bisection, the branch's worktree is detached.
  const existing =
    checkouts.find((one) => one.branch === branch) ??
    checkouts.find((one) => !one.branch && readRecord(one.adminDir)?.branch === branch);
  if (existing && tryLstat(existing.path)) return { mainPath, existing, path: existing.path };

  const path = worktreePath(request, mainPath);
  const leftovers = checkouts.filter((one) => one === existing || one.path === path);
  leftovers.forEach(checkLeftover);
  checkVacant(path);
  const source = repository.root ?? mainPath;
  const patterns = repository.root ? includePatterns(source, settings.copy) : [];
  const inclusion = { source, patterns, mainPath, links: checkLinks(settings.symlink) };
  return { mainPath, path, leftovers, inclusion, start: await findStart(repository, branch, base) };
}
