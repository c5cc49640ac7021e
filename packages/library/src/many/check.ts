import { SpawnError } from '@spawn-ai/core';
import { type Caller, checkTypes, quoted, reasonOf } from '@spawn-ai/core/internal';
import { checkOptions, type Shape } from '../check-options.js';
import { agentOf } from '../launch/command.js';
import { methodOf } from '../launch/method.js';
import { describe, type Prepared, prepare } from '../launch/prepare.js';
import { LAUNCH_SHAPE } from '../launch/shape.js';
import type { LaunchPlan } from '../launch/types.js';
import { worktreeOf } from '../launch/worktree.js';
import { loadSettings } from '../settings.js';
import { expand } from './expand.js';
import type { LaunchManyRequest } from './types.js';

const SHAPE: Shape<LaunchManyRequest> = {
  ...LAUNCH_SHAPE,
  agent: 'texts',
  host: 'texts',
  count: 'count',
  each: 'rows',
  maxConcurrent: 'count',
  onProgress: 'callback',
};

/** A fan-out whose every run has passed its checks. */
export interface FanOut {
  /** `undefined` is this machine. */
  hosts: (string | undefined)[];
  runs: { plan: LaunchPlan; prepareOn(host: string | undefined): Promise<Prepared> }[];
}

function inRun(error: unknown, index: number, total: number): unknown {
  if (!(error instanceof SpawnError) || index === 0) return error;
  const message = `run ${index + 1} of ${total}: ${reasonOf(error)} Nothing was started.`;
  return new SpawnError(error.code, message, { cause: error });
}

function checkApart(plans: LaunchPlan[]): void {
  const branchAt = new Map<string, string>();
  for (const { branch, path } of plans.flatMap(({ worktree }) => worktree ?? [])) {
    const other = branchAt.get(path);
    if (other !== undefined) {
      throw new SpawnError(
        'invalid-input',
        `the branches ${quoted(other)} and ${quoted(branch)} would share the worktree ${quoted(path)}. Put {{index}} in the branch's name.`,
      );
    }
    branchAt.set(path, branch);
  }
}

/** Checks all the runs of a fan-out, and starts none. */
export async function checkFanOut(caller: Caller, request: LaunchManyRequest): Promise<FanOut> {
  checkTypes(request);
  checkOptions('launchMany', request, SHAPE);
  const hosts = [...new Set([request.host].flat())];
  const local = request.host === undefined;
  const settings = await loadSettings(caller, local ? request.cwd : undefined, request);
  const allNamed = request.agent !== undefined || request.each?.every((row) => row.agent);
  const items = expand(
    request,
    allNamed ? undefined : await agentOf(settings, { argv: request.argv }),
  );
  const several = items.length > 1;
  const method = await methodOf(caller, settings, { ...request, host: hosts[0] }, several);
  if (method.name === 'foreground' && several && request.maxConcurrent !== 1) {
    throw new SpawnError(
      'unsupported',
      'the foreground holds one tool at a time. Add --max-concurrent 1, or use another method.',
    );
  }

  const taken = new Set<string>();
  const runs: FanOut['runs'] = [];
  for (const [index, item] of items.entries()) {
    const requestOn = (host: string | undefined) => ({
      ...request,
      ...item,
      agent: item.agent,
      prompt: item.prompt(),
      host,
    });
    try {
      const host = hosts[index % hosts.length];
      const worktree = await worktreeOf(caller, settings, requestOn(host), { taken });
      if (worktree) taken.add(worktree.branch);
      const prepareOn = (where: string | undefined) =>
        prepare(caller, settings, requestOn(where), { method, worktree });
      runs.push({ plan: describe(await prepareOn(host)), prepareOn });
    } catch (error) {
      throw inRun(error, index, items.length);
    }
  }
  checkApart(runs.map(({ plan }) => plan));
  return { hosts, runs };
}
