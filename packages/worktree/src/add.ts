import { type GitContext, git, tryGit } from './git.js';
import { include } from './include.js';
import { nearestExisting, removeEmptyUpTo } from './paths.js';
import { type BeforeAdding, readRecord, writeRecord } from './record.js';
import type { Repository } from './repository.js';
import type { NewWorktree } from './target.js';

/** Removes a new worktree again, with its branch and its parent directories if those are new too. */
export async function undoAdd(
  repository: Repository,
  path: string,
  branch: string,
  { newBranch, ancestor }: Omit<BeforeAdding, 'commit'>,
): Promise<void> {
  await tryGit(repository, ['worktree', 'remove', '--force', path]);
  if (newBranch) await tryGit(repository, ['branch', '-D', branch]);
  removeEmptyUpTo(path, ancestor);
}

/** Makes the links and copies that a worktree of ours still lacks, and gives the notices. */
export async function fillWorktree(
  { cwd, env }: GitContext,
  adminDir: string,
  mainPath: string,
): Promise<string[]> {
  const record = readRecord(adminDir);
  if (!record?.pendingLinks) return [];
  const { included, notices } = await include(
    { ...record, mainPath, links: record.pendingLinks },
    cwd,
    env,
  );
  writeRecord(adminDir, { ...record, ...included, pendingLinks: undefined });
  return notices;
}

/** Makes a worktree whole or not at all. Needs the repository's lock. */
export async function addWorktree(
  repository: Repository,
  branch: string,
  { path, start, inclusion, leftovers }: NewWorktree,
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
    // Copying can take long enough to be interrupted, so the record comes first.
    const unfilled = { source, patterns, stamps: [], pendingLinks: links };
    writeRecord(adminDir, { version: 1, branch, launches: 1, origin, ...unfilled });
    return { adminDir, notices: await fillWorktree(inside, adminDir, mainPath) };
  } catch (error) {
    await undoAdd(repository, path, branch, before);
    throw error;
  }
}
