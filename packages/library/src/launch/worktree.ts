import { SpawnError } from '@spawn-ai/core';
import type { Caller } from '@spawn-ai/core/internal';
import {
  branchFromPrompt,
  planWorktree,
  unusedBranch,
  type WorktreePlan,
} from '@spawn-ai/worktree';
import type { Settings } from '../settings.js';
import type { LaunchRequest } from './types.js';

type Wish = Pick<LaunchRequest, 'worktree' | 'base' | 'prompt' | 'host'>;

/** Checks the worktree that a request asks for. `taken` holds branches that are about to be made. */
export async function worktreeOf(
  { env }: Caller,
  settings: Settings,
  { worktree = false, base, prompt, host }: Wish,
  { cwd = settings.cwd, taken = new Set<string>() } = {},
): Promise<WorktreePlan | undefined> {
  if (worktree === false) {
    if (base === undefined) return undefined;
    throw new SpawnError('invalid-input', '--base is for a new worktree. Add --worktree BRANCH.');
  }
  if (host !== undefined) {
    throw new SpawnError(
      'unsupported',
      '--worktree does not work with --host. Make the worktree on that host, and pass it as --cwd.',
    );
  }
  if (worktree === true && prompt === undefined) {
    throw new SpawnError(
      'invalid-input',
      '--worktree-auto names the branch after the prompt, and there is none. Give a prompt, or use --worktree BRANCH.',
    );
  }
  const config = await settings.need('worktree');
  const branch =
    worktree === true
      ? await unusedBranch({ cwd, env, taken, branch: branchFromPrompt(prompt ?? '') })
      : worktree;
  return planWorktree({ cwd, env, branch, base, settings: config.worktree ?? {} });
}
