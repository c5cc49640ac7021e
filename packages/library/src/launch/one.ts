import { fillTemplate } from '@spawn-ai/agents';
import type { Run } from '@spawn-ai/core';
import { type Caller, checkOptions, codeOf } from '@spawn-ai/core/internal';
import { loadSettings } from '../settings.js';
import { fillLabels } from './fill.js';
import { methodOf } from './method.js';
import { describe, type Prepared, prepare } from './prepare.js';
import { watchSetups } from './setup.js';
import { start, takeBack } from './start.js';
import { type LaunchPlan, type LaunchRequest, launchOptions } from './types.js';
import { unusedInLaunch } from './unused.js';
import { worktreeOf } from './worktree.js';

async function prepareOne(
  caller: Caller,
  given: LaunchRequest,
  filled?: string,
): Promise<Prepared> {
  const { vars = {}, prompt, host, cwd } = checkOptions('launch', given, launchOptions);
  const request = {
    ...given,
    ...fillLabels(given, vars),
    prompt: filled ?? (prompt && fillTemplate(prompt, vars)),
  };
  const settings = await loadSettings(caller, host === undefined ? cwd : undefined, request);
  const method = await methodOf(caller, settings, request);
  const worktree = await worktreeOf(caller, settings, request);
  return prepare(caller, settings, request, { method, worktree, notices: unusedInLaunch(given) });
}

/** Checks a request, and says what it would do. */
export async function planOne(caller: Caller, request: LaunchRequest): Promise<LaunchPlan> {
  return describe(await prepareOne(caller, request));
}

/** Checks a request, and starts it. `filled` is a prompt whose variables have their values. */
export async function launchOne(
  caller: Caller,
  request: LaunchRequest,
  filled?: string,
): Promise<Run> {
  const run = await start(caller, await prepareOne(caller, request, filled));
  await watchSetups([run], request.signal).catch(async (error) => {
    if (codeOf(error) === 'aborted') await takeBack(caller, [run]);
    throw error;
  });
  return run;
}
