import { resolve } from 'node:path';
import {
  type Caller,
  type ChosenMethod,
  canKeep,
  canSize,
  type Plan,
  type PlanRequest,
  planLaunch,
} from '@spawn-ai/core/internal';
import type { Confined, Confinement } from '@spawn-ai/sandbox';
import type { PlannedWorktree } from '@spawn-ai/worktree';
import type { Settings } from '../settings.js';
import { keptOf } from './again.js';
import { commandOf } from './command.js';
import { confinementOf, sandboxes } from './confine.js';
import { withContext } from './context.js';
import type { LaunchPlan, LaunchRequest } from './types.js';

/** A launch that has passed every check. Nothing has been made for it yet. */
export interface Prepared {
  plan: Plan;
  method: ChosenMethod;
  worktree: PlannedWorktree | undefined;
  confined?: Confined;
}

/** What has been settled for a request. */
export interface Settled
  extends Pick<
    PlanRequest,
    'layout' | 'notices' | 'records' | 'startsNow' | 'cwdPending' | 'noted'
  > {
  method: ChosenMethod;
  /** A worktree that this launch is to make. */
  worktree?: PlannedWorktree;
  /** Takes the place of what the request and the config say. `false` is none. */
  confinement?: Confinement | false;
  /** A layout's prompt, which may be among the arguments. */
  layoutPrompt?: string;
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
  { worktree, confinement: given, layoutPrompt, ...settled }: Settled,
): Promise<Prepared> {
  const { method } = settled;
  const { launch = {} } = await settings.need('launch.env');
  const prompt = withContext(request);
  const { command, ...part } = await commandOf(
    caller,
    settings,
    { ...request, prompt },
    method.name === 'skip',
  );
  const env = { ...launch.env, ...request.env };
  const confinement = (given ?? (await confinementOf(settings, request))) || undefined;
  const confined =
    confinement &&
    (await sandboxes()).confine(confinement, {
      command,
      env: { ...caller.env, ...env },
      named: Object.keys(env),
      agent: part.needs,
      otherAgents: (await import('@spawn-ai/agents/built-in')).agentSecrets(),
      readable: (request.context ?? []).map((file) => resolve(file)),
      onPull: request.onPull,
    });
  const plan = await planLaunch(caller, {
    ...request,
    ...part,
    ...settled,
    command: confined?.command ?? command,
    noted: { ...settled.noted, sandbox: confined?.kind },
    again: keptOf(request, confinement, layoutPrompt),
    notices: [...settings.notices, ...(settled.notices ?? [])],
    ...(worktree && { cwd: worktree.cwd, cwdPending: true }),
    name: request.name ?? (worktree && nameAfter(worktree)),
    env,
    login: request.login ?? launch.login,
    size: request.size ?? (canSize(method) ? launch.size : undefined),
    onExit: request.onExit ?? (method.backend && launch.on_exit),
    onClose: request.onClose ?? (canKeep(method) ? launch.on_close : undefined),
  });
  return { plan, method, worktree, confined };
}

/** The public form of a prepared launch. */
export function describe({ plan, method, worktree, confined }: Prepared): LaunchPlan {
  const { record, command, addedEnv, title, onExit } = plan;
  return {
    name: record.name,
    method: record.method,
    why: method.why,
    argv: [...(command.inner ?? command.argv)],
    cwd: record.cwd,
    env: Object.keys(addedEnv),
    title,
    onExit,
    agent: record.agent?.name ?? null,
    host: record.host ?? null,
    worktree: worktree
      ? { branch: worktree.branch, path: worktree.path, exists: worktree.exists }
      : null,
    sandbox: confined?.policyAt(record.cwd) ?? null,
    notices: [...(command.notices ?? [])],
  };
}
