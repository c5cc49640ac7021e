import { readdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { SpawnError } from '@spawn-ai/core';
import { quoted, tryRead, withLock } from '@spawn-ai/core/internal';
import { errorOutput, type GitContext, git, tryGit } from './git.js';
import { isDirectory, realPath } from './paths.js';

/** A repository, as seen from the caller's directory. */
export interface Repository extends GitContext {
  /** The git directory that all its worktrees share. */
  commonDir: string;
  /** The root of the caller's checkout; none in a bare repository. */
  root: string | undefined;
}

/** One checkout that git knows of. */
export interface Checkout {
  path: string;
  /** The commit that is checked out. */
  head: string;
  /** None when `HEAD` is detached. */
  branch: string | undefined;
  /** Its own directory in the git directory; none for the main checkout. */
  adminDir: string | undefined;
  locked: boolean;
}

/** Finds the repository that a directory belongs to. */
export async function findRepository({ cwd, env }: GitContext): Promise<Repository> {
  if (!isDirectory(cwd)) {
    throw new SpawnError('bad-cwd', `${quoted(cwd)} is not a directory. Name one that exists.`);
  }
  const context = { cwd: realPath(resolve(cwd)), env };
  const [common, root] = await Promise.all([
    tryGit(context, ['rev-parse', '--git-common-dir']),
    rootOf(context),
  ]);
  if (common.exitCode !== 0) {
    throw new SpawnError(
      'invalid-input',
      `worktrees need a git repository, and git finds none that it can use at ${quoted(cwd)}. Run this inside one, or name one with --cwd. Git says: ${errorOutput(common)}`,
    );
  }
  return {
    ...context,
    root,
    commonDir: realPath(resolve(context.cwd, common.stdout.slice(0, -1))),
  };
}

async function rootOf(context: GitContext): Promise<string | undefined> {
  const { exitCode, stdout } = await tryGit(context, ['rev-parse', '--show-toplevel']);
  return (exitCode === 0 && stdout.slice(0, -1)) || undefined;
}

/** Does `work` alone. Git fails at random when it lists or adds worktrees while another is being added. */
export function withRepositoryLock<T>(repository: Repository, work: () => Promise<T>): Promise<T> {
  return withLock(join(repository.commonDir, 'spawn-ai.lock'), work, { timeoutMs: 900_000 });
}

function adminDirsByPath(commonDir: string): Map<string, string> {
  const parent = join(commonDir, 'worktrees');
  const found = new Map<string, string>();
  for (const name of isDirectory(parent) ? readdirSync(parent) : []) {
    const adminDir = join(parent, name);
    const gitFile = tryRead(join(adminDir, 'gitdir'))?.trimEnd();
    if (gitFile) found.set(realPath(dirname(resolve(adminDir, gitFile))), adminDir);
  }
  return found;
}

/** Every checkout of the repository, the main one (or the bare repository) first. */
export async function listCheckouts(repository: Repository): Promise<Checkout[]> {
  const listing = await git(repository, ['worktree', 'list', '--porcelain']);
  const adminDirs = adminDirsByPath(repository.commonDir);
  const checkouts = listing.split('\n\n').map((block) => {
    const path = realPath(/^worktree ([^\n]*)/.exec(block)?.[1] ?? '');
    const branch = /\nbranch refs\/heads\/([^\n]*)/.exec(block)?.[1];
    const head = /\nHEAD (\w+)/.exec(block)?.[1] ?? '';
    return {
      path,
      head,
      branch,
      adminDir: adminDirs.get(path),
      locked: block.includes('\nlocked'),
    };
  });
  // For a submodule or a separate git directory, git lists that directory in place of the checkout.
  const [main] = checkouts;
  if (main?.path === repository.commonDir) {
    const { root } = repository;
    const own = root !== undefined && !adminDirs.has(root) ? root : undefined;
    main.path = own ?? (await rootOf({ ...repository, cwd: main.path })) ?? main.path;
  }
  return checkouts;
}
