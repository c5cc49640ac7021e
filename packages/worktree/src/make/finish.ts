import { join } from 'node:path';
import { environmentFor } from '../environment.js';
import { confirmCheckout } from '../git/confirm.js';
import { type Checkout, pathsOf, type Repository } from '../git/repository.js';
import { include, sourcesOf } from '../include/include.js';
import { tryLstat } from '../paths.js';
import { writeRecord } from '../state/record.js';
import type { WorktreeProgress } from '../types.js';
import type { OwnWorktree } from './add.js';
import { carryChanges } from './changes.js';
import { checkOut, resumeCheckOut, runCheckoutHook } from './checkout.js';

/** Does what a worktree's record says is still to do, and gives the notices. Needs the branch's lock. */
export async function finishWorktree(
  repository: Repository,
  worktree: OwnWorktree,
  { checkouts, resumed }: { checkouts: Checkout[]; resumed: boolean },
): Promise<string[]> {
  const { path, adminDir, record, branch = record.branch } = worktree;
  const links = record.pendingLinks;
  if (!links) return [];
  const inside = { ...repository, cwd: path };
  const paths = [...pathsOf(checkouts), path];
  const report = (progress: Omit<WorktreeProgress, 'branch'>) =>
    repository.onProgress?.({ branch, ...progress });
  const copying = (step: 'changes' | 'copy', source: string) => ({
    ...{ context: repository, source, root: path, checkouts: paths },
    onProgress: (done: number, total: number) => report({ step, done, total }),
  });
  const hook = join(repository.hooksDir, 'post-checkout');
  const steps = {
    checkout: () => (resumed ? resumeCheckOut(inside, adminDir) : checkOut(inside)),
    hook() {
      const env = { ...inside.env, ...environmentFor(inside.env, path, paths).changes };
      env.SPAWN_AI_HELD_LOCKS = inside.env.SPAWN_AI_HELD_LOCKS;
      return runCheckoutHook({ ...inside, env }, hook, worktree);
    },
    changes: () => carryChanges(copying('changes', record.changesFrom ?? ''), adminDir, resumed),
  };

  const notices: string[] = [];
  for (const step of record.steps ?? []) {
    if (step === 'hook' && !tryLstat(hook)) continue;
    report({ step });
    notices.push(...(await steps[step]()));
    // A hook can do anything, and what follows writes into the directory.
    if (step === 'hook') await confirmCheckout(repository, worktree, branch);
    record.steps = record.steps?.slice(record.steps.indexOf(step) + 1);
    writeRecord(adminDir, record);
  }
  const { linkSources } = await sourcesOf(repository, checkouts, path);
  const result = await include(copying('copy', record.source), { ...record, links, linkSources });
  Object.assign(record, result.included, { steps: undefined, pendingLinks: undefined });
  writeRecord(adminDir, record);
  return [...notices, ...result.notices];
}
