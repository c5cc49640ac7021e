// A launch plans a worktree and then makes it. Asking git everything twice would add a tenth to its time.
import { resolve } from 'node:path';
import type { Repository } from '../git/repository.js';
import { checkoutRoot, commonDirOf, gitDirOf, namesIn, realPath, tryLstat } from '../paths.js';
import type { WorktreeRequest } from '../types.js';
import { checkVacant } from './location.js';
import { findTarget, type Target } from './target.js';

// For what the state does not show, such as a remote's new branch.
const RECENT_MS = 250;

/** A target, with when it was found and the state of the repository before that. */
export interface RecentTarget {
  target: Target;
  branch: string;
  at: number;
  state: string;
}

/** Changes when a worktree or the branch is added or removed, and when the caller commits or switches. */
function stateOf(commonDir: string, gitDir: string, branch: string): string {
  const shared = ['packed-refs', 'reftable/tables.list', `refs/heads/${branch}`];
  const files = [
    ...shared.map((one) => `${commonDir}/${one}`),
    ...['HEAD', 'logs/HEAD'].map((one) => `${gitDir}/${one}`),
  ];
  const stamps = files.map(tryLstat).map((file) => [file?.ino, file?.size, file?.mtimeMs]);
  return JSON.stringify([stamps, namesIn(`${commonDir}/worktrees`)]);
}

/** Notes the state before git is asked anything. Where this misjudges the repository, git is only asked again. */
export function momentAt(cwd: string, branch: string): Omit<RecentTarget, 'target'> {
  const root = checkoutRoot(realPath(resolve(cwd)));
  const gitDir = root === undefined ? cwd : gitDirOf(root);
  return { branch, at: Date.now(), state: stateOf(commonDirOf(gitDir), gitDir, branch) };
}

/** The earlier target, if that is a plain new branch and nothing has changed since. Else git is asked again. */
export async function targetNow(
  repository: Repository,
  request: WorktreeRequest,
  { target, branch, at, state }: RecentTarget,
): Promise<Target> {
  const isPlain = !target.existing && target.start.from === 'base' && target.leftovers.length === 0;
  const isSame = branch === request.branch && !request.fetch && request.base === undefined;
  const isRecent = Math.abs(Date.now() - at) < RECENT_MS;
  const { commonDir, root } = repository;
  const gitDir = root === undefined ? commonDir : gitDirOf(root);
  if (!isPlain || !isSame || !isRecent || state !== stateOf(commonDir, gitDir, branch))
    return findTarget(repository, request);
  checkVacant(target.path);
  return target;
}
