import { git, tryGit } from './git.js';
import { include } from './include.js';
import { writeMark } from './mark.js';
import { nearestExisting, removeEmptyUpTo } from './paths.js';
import type { Repository } from './repository.js';
import type { Missing } from './survey.js';

/** A worktree that has just been made. */
export interface Added {
  adminDir: string;
  /** The commit that it started at. */
  commit: string;
  notices: string[];
  /** Removes it again, with its branch and its parent directories if those are new too. */
  remove(): Promise<void>;
}

/** Makes a worktree whole or not at all. Needs the repository's lock. */
export async function addWorktree(
  repository: Repository,
  branch: string,
  { path, start, inclusion, leftovers }: Missing,
): Promise<Added> {
  for (const leftover of leftovers) await git(repository, ['worktree', 'remove', leftover.path]);
  const ancestor = nearestExisting(path);
  const newBranch = start.from !== 'local';
  if (newBranch) await git(repository, ['branch', '--no-track', branch, start.ref]);

  const remove = async () => {
    await tryGit(repository, ['worktree', 'remove', '--force', path]);
    if (newBranch) await tryGit(repository, ['branch', '-D', branch]);
    removeEmptyUpTo(path, ancestor);
  };
  try {
    if (start.from === 'remote') {
      // This fails in a single-branch clone, where the worktree is of use all the same.
      await tryGit(repository, ['branch', `--set-upstream-to=${start.ref}`, branch]);
    }
    await git(repository, ['worktree', 'add', '--quiet', path, branch]);
    const inside = { ...repository, cwd: path };
    const adminDir = await git(inside, ['rev-parse', '--absolute-git-dir']);
    const commit = await git(inside, ['rev-parse', 'HEAD']);
    const { included, notices } = await include(inclusion, path, repository.env);
    writeMark(adminDir, { version: 1, branch, launches: 1, ...included });
    return { adminDir, commit, notices, remove };
  } catch (error) {
    await remove();
    throw error;
  }
}
