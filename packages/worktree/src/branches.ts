import { SpawnError } from '@spawn-ai/core';
import { quoted } from '@spawn-ai/core/internal';
import { type GitContext, git, tryGit } from './git.js';

/** The branches that a repository knows. */
export interface Branches {
  local: string[];
  remote: { remote: string; branch: string }[];
}

/** Where a worktree's branch comes from. `ref` is what git is given. */
export interface BranchStart {
  from: 'local' | 'remote' | 'base';
  ref: string;
}

/** Lists local branches, and remote ones as they were last fetched. */
export async function listBranches(context: GitContext): Promise<Branches> {
  const [refs, remotes] = await Promise.all([
    git(context, ['for-each-ref', '--format=%(refname)', 'refs/heads', 'refs/remotes']),
    git(context, ['remote']),
  ]);
  const names = refs.split('\n');
  const below = (prefix: string) =>
    names.filter((name) => name.startsWith(prefix)).map((name) => name.slice(prefix.length));
  return {
    local: below('refs/heads/'),
    remote: remotes
      .split('\n')
      .flatMap((remote) => below(`refs/remotes/${remote}/`).map((branch) => ({ remote, branch }))),
  };
}

/** Refuses a name that git would refuse, or would read as something else. */
export async function checkBranchName(context: GitContext, branch: string): Promise<void> {
  const misread = /^(-|refs\/|HEAD$|@$)|[\p{Cc}\p{Cs}]/u.test(branch);
  const tooLong = branch.split('/').some((part) => Buffer.byteLength(part) > 250);
  const valid =
    !misread &&
    !tooLong &&
    (await tryGit(context, ['check-ref-format', `refs/heads/${branch}`])).exitCode === 0;
  if (valid) return;
  throw new SpawnError(
    'invalid-input',
    `${quoted(branch)} is not a valid branch name. Use a short one with no spaces, no leading "-" and none of ~ ^ : ? * [ \\ or "..".`,
  );
}

async function commitOf(context: GitContext, ref: string): Promise<string | undefined> {
  if (/^[-^]|\0/.test(ref)) return undefined;
  const { exitCode, stdout } = await tryGit(context, ['rev-parse', '-q', '--verify', `${ref}^0`]);
  return exitCode === 0 ? stdout.trim() : undefined;
}

async function remoteRef(context: GitContext, branches: Branches, branch: string) {
  const remotes = branches.remote.filter((one) => one.branch === branch).map((one) => one.remote);
  if (remotes.length === 0) return undefined;
  const preferred = (await tryGit(context, ['config', 'checkout.defaultRemote'])).stdout.trim();
  const remote =
    remotes.length === 1 ? remotes[0] : [preferred, 'origin'].find((one) => remotes.includes(one));
  if (remote !== undefined) return `refs/remotes/${remote}/${branch}`;
  throw new SpawnError(
    'invalid-input',
    `branch ${quoted(branch)} is on several remotes (${remotes.map(quoted).join(', ')}). Choose one with "git config checkout.defaultRemote NAME".`,
  );
}

/** The commit that `base` names: a revision, or a branch that only a remote has. */
export async function resolveBase(context: GitContext, base: string): Promise<string> {
  const commit =
    (await commitOf(context, base)) ??
    (await remoteRef(context, await listBranches(context), base));
  if (commit !== undefined) return commit;
  throw new SpawnError(
    'invalid-input',
    base === 'HEAD'
      ? 'a new branch needs a commit to start from, and there is none yet. Commit first, or name one with --base.'
      : `the base ${quoted(base)} is not a branch, tag or commit here. Check the name, or fetch it first.`,
  );
}

function checkRoomFor(branch: string, { local, remote }: Branches): void {
  const clash = local.find((one) => one.startsWith(`${branch}/`) || branch.startsWith(`${one}/`));
  if (clash !== undefined) {
    throw new SpawnError(
      'invalid-input',
      `git cannot have a branch ${quoted(branch)} beside ${quoted(clash)}. Choose another name.`,
    );
  }
  const meant = remote.find((one) => `${one.remote}/${one.branch}` === branch);
  if (meant !== undefined) {
    throw new SpawnError(
      'invalid-input',
      `${quoted(branch)} is a remote's branch. Ask for ${quoted(meant.branch)} to work on it.`,
    );
  }
}

/** Decides between a local branch, a remote branch and the base, in that order. */
export async function findStart(
  context: GitContext,
  branch: string,
  base: string,
): Promise<BranchStart> {
  const branches = await listBranches(context);
  if (branches.local.includes(branch)) return { from: 'local', ref: `refs/heads/${branch}` };
  checkRoomFor(branch, branches);
  const ref = await remoteRef(context, branches, branch);
  return ref ? { from: 'remote', ref } : { from: 'base', ref: await resolveBase(context, base) };
}
