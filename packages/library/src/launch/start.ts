import type { Run } from '@spawn-ai/core';
import { type Plan, planLaunch, startLaunch, type World } from '@spawn-ai/core/internal';
import { createWorktree } from '@spawn-ai/worktree';
import type { Prepared } from './prepare.js';

/** The same plan, with more to tell the user. */
export function withNotices(plan: Plan, notices: readonly string[]): Plan {
  const { command } = plan;
  return { ...plan, command: { ...command, notices: [...notices, ...(command.notices ?? [])] } };
}

/** Makes the worktree, if there is one, and starts the tool. A failure takes both back. */
export async function start(world: World, { plan, worktree: wanted }: Prepared): Promise<Run> {
  if (!wanted) return startLaunch(world, plan);
  const { cwd, wrap, notices, undo } = await createWorktree(wanted);
  try {
    const real = await planLaunch(world, { ...plan.request, cwd, wrap, cwdPending: false });
    return await startLaunch(world, withNotices(real, notices));
  } catch (error) {
    await undo();
    throw error;
  }
}
