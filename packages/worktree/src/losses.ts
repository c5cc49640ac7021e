import { join } from 'node:path';
import { entriesOf, type GitPlace, git, tryGit } from './git.js';
import { stampOf } from './include.js';
import type { Mark } from './mark.js';
import { entryAt, isInside, sameContent } from './paths.js';
import { matchingFiles } from './patterns.js';
import type { Checkout, Repository } from './repository.js';
import { someOf } from './wording.js';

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
  return names.length === 0 ? [] : [`${label}: ${someOf(names)}`];
}

/** Edits that `git status` was told not to look for. */
async function hiddenEdits(place: GitPlace): Promise<string[]> {
  const edited: string[] = [];
  for (const entry of entriesOf(await git(place, ['ls-files', '-z', '-v', '--stage']))) {
    const [, hash, file] = /^[a-zS] \d+ (\w+) \d\t(.*)$/s.exec(entry) ?? [];
    if (file === undefined || !entryAt(join(place.cwd, file))?.isFile()) continue;
    if ((await git(place, ['hash-object', '--', file])) !== hash) edited.push(file);
  }
  return edited;
}

async function fileLosses(place: GitPlace, mark: Mark): Promise<string[]> {
  // Every option is spelled out, since the user's git config can turn each of them off.
  const options = ['--untracked-files=all', '--ignore-submodules=none'];
  const status = await git(place, ['status', '--porcelain', '-z', '--no-renames', ...options]);
  const files = (state: RegExp) =>
    entriesOf(status).flatMap((entry) => (state.test(entry) ? [entry.slice(3)] : []));
  const stamps = new Map(mark.stamps);
  // A name that is not UTF-8 leads nowhere, so it has no stamp on either side.
  const isNew = (file: string) =>
    !stamps.has(file) || stampOf(join(place.cwd, file)) !== stamps.get(file);

  const untracked = files(/^\?/).filter(isNew);
  const edited = (await matchingFiles(place, mark.patterns))
    .filter((file) => isNew(file) && !untracked.includes(file))
    .filter((file) => !sameContent(join(place.cwd, file), join(mark.source, file)));
  return [
    ...named('changed files', [...files(/^[^?]/), ...(await hiddenEdits(place))]),
    ...named('untracked files', untracked),
    ...named('ignored files edited there', edited),
  ];
}

/** Repositories in ignored directories that hold work. A clean clone is only a dependency. */
async function busyClones(place: GitPlace): Promise<string[]> {
  const ignored = await git(place, ['ls-files', '-z', '-o', '--ignored', '--exclude-standard']);
  const busy: string[] = [];
  for (const clone of entriesOf(ignored).filter((entry) => entry.endsWith('/'))) {
    const inside = { ...place, cwd: join(place.cwd, clone) };
    const answers = await Promise.all([
      tryGit(inside, ['status', '--porcelain', '--untracked-files=normal']),
      tryGit(inside, UNPUSHED.split(' ')),
    ]);
    if (answers.some(({ exitCode, stdout }) => exitCode !== 0 || stdout !== '')) busy.push(clone);
  }
  return busy;
}

/** A submodule's repository is deleted with the worktree. */
async function unpushedSubmodules(place: GitPlace): Promise<string[]> {
  if (!entryAt(join(place.cwd, '.gitmodules'))) return [];
  const test = `[ -z "$(git ${UNPUSHED} 2>&1)" ] || printf "%s\\0" "$displaypath"`;
  return entriesOf(await git(place, ['submodule', '--quiet', 'foreach', '--recursive', test]));
}

async function commitLosses(place: GitPlace, tip: string, branch?: string, safeCommit?: string) {
  const others = [...(branch ? [`--exclude=${branch}`] : []), '--branches', '--remotes'];
  const safe = safeCommit ? [safeCommit] : others;
  const count = Number(await git(place, ['rev-list', '--count', tip, '--not', ...safe, '--']));
  return count === 0 ? [] : [`${count} unpushed ${count === 1 ? 'commit' : 'commits'}`];
}

/** What a worktree is judged against. */
interface Surroundings {
  repository: Repository;
  checkouts: Checkout[];
  /** Only commits after this one count. The default is those on no remote and no other branch. */
  safeCommit?: string;
}

/** Everything that would be lost with a worktree, in words. */
export async function lossesIn(
  { path, branch, head, adminDir = '', locked }: Checkout,
  mark: Mark,
  { repository, checkouts, safeCommit }: Surroundings,
): Promise<string[]> {
  if (locked) return ['locked with "git worktree lock"'];
  const commits = await commitLosses(repository, head, branch, safeCommit);
  if (!entryAt(path)) return commits;
  // Without this file, git would answer for a repository further up.
  if (!entryAt(join(path, '.git'))) return ['its .git file is missing'];
  const place = { cwd: path, env: repository.env };
  const nested = checkouts
    .map((one) => one.path)
    .filter((one) => one !== path && isInside(one, path));
  return [
    ...Object.entries(OPERATIONS)
      .filter(([file]) => entryAt(join(adminDir, file)))
      .map(([, operation]) => `a ${operation} in progress`),
    ...(await fileLosses(place, mark)),
    ...commits,
    ...named('unpushed work in submodules', await unpushedSubmodules(place)),
    ...named('unpushed work in repositories', await busyClones(place)),
    ...named('worktrees inside it', nested),
  ];
}
