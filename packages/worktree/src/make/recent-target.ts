// A launch plans a worktree and then makes it. Asking git everything twice would add a tenth to its time.
import { join } from 'node:path';
import type { Repository } from '../git/repository.js';
import { gitDirOf, namesIn, tryLstat } from '../paths.js';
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
function stateOf({ commonDir, root }: Repository, branch: string): string {
  const own = root === undefined ? commonDir : gitDirOf(root);
  const files = [
    ...['packed-refs', 'reftable/tables.list', `refs/heads/${branch}`].map((one) =>
      join(commonDir, one),
    ),
    ...['HEAD', 'logs/HEAD'].map((one) => join(own, one)),
  ];
  const stamps = files.map(tryLstat).map((file) => [file?.ino, file?.size, file?.mtimeMs]);
  return JSON.stringify([stamps, namesIn(join(commonDir, 'worktrees'))]);
}

/** `findTarget`, in a form that `targetNow` can use again. */
export async function findRecentTarget(
  repository: Repository,
  request: WorktreeRequest,
): Promise<RecentTarget> {
  const { branch } = request;
  const [at, state] = [Date.now(), stateOf(repository, branch)];
  return { target: await findTarget(repository, request), branch, at, state };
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
  if (!isPlain || !isSame || !isRecent || state !== stateOf(repository, branch))
    return findTarget(repository, request);
  checkVacant(target.path);
  return target;
}
