import {
  type Caller,
  type ChosenMethod,
  canKeep,
  canSize,
  type Plan,
  type PlanRequest,
  planLaunch,
} from '@spawn-ai/core/internal';
import type { PlannedWorktree } from '@spawn-ai/worktree';
import type { Settings } from '../settings.js';
import { commandOf } from './command.js';
import type { LaunchPlan, LaunchRequest } from './types.js';

/** A launch that has passed every check. Nothing has been made for it yet. */
export interface Prepared {
  plan: Plan;
  method: ChosenMethod;
  worktree: PlannedWorktree | undefined;
}

/** What has been settled for a request. */
export interface Settled
  extends Pick<PlanRequest, 'layout' | 'notices' | 'records' | 'cwdPending'> {
  method: ChosenMethod;
  /** A worktree that this launch is to make. */
  worktree?: PlannedWorktree;
}

/** The name of a run in a worktree, unless it is given one. */
export function nameAfter({ branch }: { branch: string }): string {
  return [...branch].slice(0, 100).join('');
}

/** Applies the config to a request whose variables are filled in, and checks the result. */
export async function prepare(
  caller: Caller,
  settings: Settings,
  request: LaunchRequest,
  { worktree, ...settled }: Settled,
): Promise<Prepared> {
  const { method } = settled;
  const { launch = {} } = await settings.need('launch.env');
  const command = await commandOf(caller, settings, request, method.name === 'skip');
  const plan = await planLaunch(caller, {
    ...request,
    ...command,
    ...settled,
    notices: [...settings.notices, ...(settled.notices ?? [])],
    ...(worktree && { cwd: worktree.cwd, cwdPending: true }),
    name: request.name ?? (worktree && nameAfter(worktree)),
    env: { ...launch.env, ...request.env },
    login: request.login ?? launch.login,
    size: request.size ?? (canSize(method) ? launch.size : undefined),
    onExit: request.onExit ?? (method.backend && launch.on_exit),
    onClose: request.onClose ?? (canKeep(method) ? launch.on_close : undefined),
  });
  return { plan, method, worktree };
}

/** The public form of a prepared launch. */
export function describe({ plan, method, worktree }: Prepared): LaunchPlan {
  const { record, command, addedEnv, title, onExit } = plan;
  return {
    name: record.name,
    method: record.method,
    why: method.why,
    argv: [...command.argv],
    cwd: record.cwd,
    env: Object.keys(addedEnv),
    title,
    onExit,
    agent: record.agent?.name ?? null,
    host: record.host ?? null,
    worktree: worktree
      ? { branch: worktree.branch, path: worktree.path, exists: worktree.exists }
      : null,
    notices: [...(command.notices ?? [])],
  };
}
