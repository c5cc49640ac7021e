import { join, relative } from 'node:path';
import { checkBranchName, resolveBase } from './branches.js';
import { tryGit } from './git.js';
import { isDirectory, isInside, realPath } from './paths.js';
import { findRepository, type Repository, withRepositoryLock } from './repository.js';
import { findTarget, type NewWorktree } from './target.js';
import type { WorktreePlan, WorktreeRequest } from './types.js';

function subdirectoryOf({ root, cwd }: Repository): string {
  return root === undefined ? '' : relative(root, cwd);
}

/** The caller's subdirectory in the worktree at `path` where it exists there, else `path`. */
export function cwdIn(path: string, repository: Repository): string {
  const cwd = join(path, subdirectoryOf(repository));
  return isDirectory(cwd) && isInside(realPath(cwd), path) ? cwd : path;
}

async function futureCwd({ path, start }: NewWorktree, repository: Repository): Promise<string> {
  const subdirectory = subdirectoryOf(repository);
  if (subdirectory === '') return path;
  const { stdout } = await tryGit(repository, ['cat-file', '-t', `${start.ref}:${subdirectory}`]);
  return stdout.trim() === 'tree' ? join(path, subdirectory) : path;
}

/** Checks a request and says where its worktree is or would be. It changes nothing. */
export async function planWorktree(request: WorktreeRequest): Promise<WorktreePlan> {
  const repository = await findRepository(request);
  await checkBranchName(repository, request.branch);
  if (request.base !== undefined) await resolveBase(repository, request.base);
  const found = await withRepositoryLock(repository, () => findTarget(repository, request));
  const cwd = found.existing ? cwdIn(found.path, repository) : await futureCwd(found, repository);
  const exists = found.existing !== undefined;
  return { branch: request.branch, path: found.path, cwd, exists, request };
}
