import type { Run } from '@spawn-ai/core';
import { type Caller, type Plan, planLaunch, startLaunch } from '@spawn-ai/core/internal';
import { createWorktree } from '@spawn-ai/worktree';
import type { Prepared } from './prepare.js';

/** The same plan, with more to tell the user. */
export function withNotices(plan: Plan, notices: readonly string[]): Plan {
  const { command } = plan;
  return { ...plan, command: { ...command, notices: [...notices, ...(command.notices ?? [])] } };
}

/** Makes the worktree, if there is one, and starts the tool. A failure takes both back. */
export async function start(caller: Caller, { plan, worktree: wanted }: Prepared): Promise<Run> {
  if (!wanted) return startLaunch(caller, plan);
  const { cwd, wrap, notices, undo } = await createWorktree(wanted);
  try {
    const real = await planLaunch(caller, { ...plan.request, cwd, wrap, cwdPending: false });
    return await startLaunch(caller, withNotices(real, notices));
  } catch (error) {
    await undo();
    throw error;
  }
}
