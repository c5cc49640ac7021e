import { join } from 'node:path';
import { type GitContext, git, splitAtNul, tryGit } from './git.js';
import { stampOf } from './include.js';
import { isInside, sameContent, tryLstat } from './paths.js';
import { matchingFiles } from './patterns.js';
import type { WorktreeRecord } from './record.js';
import type { Checkout, Repository } from './repository.js';
import { firstFew } from './wording.js';

const OPERATIONS = {
  'rebase-merge': 'rebase',
  'rebase-apply': 'rebase',
  MERGE_HEAD: 'merge',
  CHERRY_PICK_HEAD: 'cherry-pick',
  REVERT_HEAD: 'revert',
  BISECT_LOG: 'bisection',
};

const UNPUSHED = 'rev-list -1 --all --not --remotes --tags';

function named(label: string, names: readonly string[]): string[] {
  return names.length === 0 ? [] : [`${label}: ${firstFew(names)}`];
}

/** Edits that `git status` was told not to look for. */
async function hiddenEdits(context: GitContext): Promise<string[]> {
  const edited: string[] = [];
  for (const entry of splitAtNul(await git(context, ['ls-files', '-z', '-v', '--stage']))) {
    const [, hash, file] = /^[a-zS] \d+ (\w+) \d\t(.*)$/s.exec(entry) ?? [];
    if (file === undefined || !tryLstat(join(context.cwd, file))?.isFile()) continue;
    if ((await git(context, ['hash-object', '--', file])) !== hash) edited.push(file);
  }
  return edited;
}

async function fileLosses(context: GitContext, record: WorktreeRecord): Promise<string[]> {
  // Every option is spelled out, since the user's git config can turn each of them off.
  const options = ['--untracked-files=all', '--ignore-submodules=none'];
  const status = await git(context, ['status', '--porcelain', '-z', '--no-renames', ...options]);
  const files = (state: RegExp) =>
    splitAtNul(status).flatMap((entry) => (state.test(entry) ? [entry.slice(3)] : []));
  const stamps = new Map(record.stamps);
  // A name that is not UTF-8 leads nowhere, so it has no stamp on either side.
  const isNew = (file: string) =>
    !stamps.has(file) || stampOf(join(context.cwd, file)) !== stamps.get(file);

  const untracked = files(/^\?/).filter(isNew);
  const edited = (await matchingFiles(context, record.patterns))
    .filter((file) => isNew(file) && !untracked.includes(file))
    .filter((file) => !sameContent(join(context.cwd, file), join(record.source, file)));
  return [
    ...named('changed files', [...files(/^[^?]/), ...(await hiddenEdits(context))]),
    ...named('untracked files', untracked),
    ...named('ignored files edited there', edited),
  ];
}

/** Repositories in ignored directories that hold work. A clean clone is only a dependency. */
async function busyClones(context: GitContext): Promise<string[]> {
  const ignored = await git(context, ['ls-files', '-z', '-o', '--ignored', '--exclude-standard']);
  const busy: string[] = [];
  for (const clone of splitAtNul(ignored).filter((entry) => entry.endsWith('/'))) {
    const inside = { ...context, cwd: join(context.cwd, clone) };
    const answers = await Promise.all([
      tryGit(inside, ['status', '--porcelain', '--untracked-files=normal']),
      tryGit(inside, UNPUSHED.split(' ')),
    ]);
    if (answers.some(({ exitCode, stdout }) => exitCode !== 0 || stdout !== '')) busy.push(clone);
  }
  return busy;
}

/** A submodule's repository is deleted with the worktree. */
async function unpushedSubmodules(context: GitContext): Promise<string[]> {
  if (!tryLstat(join(context.cwd, '.gitmodules'))) return [];
  const test = `[ -z "$(git ${UNPUSHED} 2>&1)" ] || printf "%s\\0" "$displaypath"`;
  return splitAtNul(await git(context, ['submodule', '--quiet', 'foreach', '--recursive', test]));
}

async function commitLosses(
  context: GitContext,
  tip: string,
  branch?: string,
  safeCommit?: string,
) {
  const others = [...(branch ? [`--exclude=${branch}`] : []), '--branches', '--remotes'];
  const safe = safeCommit ? [safeCommit] : others;
  const count = Number(await git(context, ['rev-list', '--count', tip, '--not', ...safe, '--']));
  return count === 0 ? [] : [`${count} unpushed ${count === 1 ? 'commit' : 'commits'}`];
}

/** What a worktree is judged against. */
interface LossOptions {
  repository: Repository;
  checkouts: Checkout[];
  /** Only commits after this one count. The default is those on no remote and no other branch. */
  safeCommit?: string;
}

/** Everything that would be lost with a worktree, in words. */
export async function lossesIn(
  { path, branch, head, adminDir = '', locked }: Checkout,
  record: WorktreeRecord,
  { repository, checkouts, safeCommit }: LossOptions,
): Promise<string[]> {
  if (locked) return ['locked with "git worktree lock"'];
  const commits = await commitLosses(repository, head, branch, safeCommit);
  if (!tryLstat(path)) return commits;
  // Without this file, git would answer for a repository further up.
  if (!tryLstat(join(path, '.git'))) return ['its .git file is missing'];
  const context = { cwd: path, env: repository.env };
  const nested = checkouts
    .map((one) => one.path)
    .filter((one) => one !== path && isInside(one, path));
  return [
    ...Object.entries(OPERATIONS)
      .filter(([file]) => tryLstat(join(adminDir, file)))
      .map(([, operation]) => `a ${operation} in progress`),
    ...(await fileLosses(context, record)),
    ...commits,
    ...named('unpushed work in submodules', await unpushedSubmodules(context)),
    ...named('unpushed work in repositories', await busyClones(context)),
    ...named('worktrees inside it', nested),
  ];
}
