import { type GitPlace, git, tryGit } from './git.js';
import { include } from './include.js';
import { type Origin, readMark, writeMark } from './mark.js';
import { nearestExisting, removeEmptyUpTo } from './paths.js';
import type { Repository } from './repository.js';
import type { Missing } from './survey.js';

/** Removes a new worktree again, with its branch and its parent directories if those are new too. */
export async function takeBack(
  repository: Repository,
  path: string,
  branch: string,
  { newBranch, ancestor }: Omit<Origin, 'commit'>,
): Promise<void> {
  await tryGit(repository, ['worktree', 'remove', '--force', path]);
  if (newBranch) await tryGit(repository, ['branch', '-D', branch]);
  removeEmptyUpTo(path, ancestor);
}

/** Makes the links and copies that a worktree of ours still lacks, and gives the notices. */
export async function fillWorktree(
  { cwd, env }: GitPlace,
  adminDir: string,
  mainPath: string,
): Promise<string[]> {
  const mark = readMark(adminDir);
  if (!mark?.pendingLinks) return [];
  const { included, notices } = await include(
    { ...mark, mainPath, links: mark.pendingLinks },
    cwd,
    env,
  );
  writeMark(adminDir, { ...mark, ...included, pendingLinks: undefined });
  return notices;
}

/** Makes a worktree whole or not at all. Needs the repository's lock. */
export async function addWorktree(
  repository: Repository,
  branch: string,
  { path, start, inclusion, leftovers }: Missing,
): Promise<{ adminDir: string; notices: string[] }> {
  for (const leftover of leftovers) await git(repository, ['worktree', 'remove', leftover.path]);
  const before = { ancestor: nearestExisting(path), newBranch: start.from !== 'local' };
  if (before.newBranch) await git(repository, ['branch', '--no-track', branch, start.ref]);

  try {
    if (start.from === 'remote') {
      // This fails in a single-branch clone, where the worktree is of use all the same.
      await tryGit(repository, ['branch', `--set-upstream-to=${start.ref}`, branch]);
    }
    await git(repository, ['worktree', 'add', '--quiet', path, branch]);
    const inside = { cwd: path, env: repository.env };
    const adminDir = await git(inside, ['rev-parse', '--absolute-git-dir']);
    const origin = { ...before, commit: await git(inside, ['rev-parse', 'HEAD']) };
    const { source, patterns, links, mainPath } = inclusion;
    // Copying can take long enough to be interrupted, so the mark comes first.
    const unfilled = { source, patterns, stamps: [], pendingLinks: links };
    writeMark(adminDir, { version: 1, branch, launches: 1, origin, ...unfilled });
    return { adminDir, notices: await fillWorktree(inside, adminDir, mainPath) };
  } catch (error) {
    await takeBack(repository, path, branch, before);
    throw error;
  }
}
