import { type Run, SpawnError, type SpawnErrorCode } from '@spawn-ai/core';
import { callback, type OptionsOf, option } from '@spawn-ai/core/internal';
import * as z from 'zod/mini';
import { launchOptions, type Variables, variables } from '../launch/types.js';

/** Where a fan-out stands. */
export interface Progress {
  /** What has just happened to `run`. Ends are only watched under `maxConcurrent`. */
  event: 'started' | 'ended';
  run: Run;
  started: number;
  ended: number;
  total: number;
}

const names = option<string | readonly string[]>(
  z.union([z.string(), z.array(z.string()).check(z.minLength(1))]),
  'a string, or an array of one or more',
);
const positive = option(
  z.number().check(z.gte(1), z.refine(Number.isInteger)),
  'a whole number, 1 or more',
);

/** A fan-out: one run for each row of `each`, each agent and each of `count`. At most 1,000. */
export interface LaunchManyRequest extends OptionsOf<typeof launchManyOptions> {}
export const launchManyOptions = {
  ...launchOptions,
  /** One agent, or several that each get the task. */
  agent: names,
  /** One host, or several to spread the runs over. */
  host: names,
  /** Starts each run this many times. */
  count: positive,
  /** Each run's variables. A row's `prompt` and `agent` stand in for a request that has none. */
  each: option<readonly Variables[]>(
    z.array(variables),
    'an array of objects of names and strings',
  ),
  /** Starts the next run only when fewer than this many are running on a host. */
  maxConcurrent: positive,
  onProgress: option(callback<(progress: Progress) => void>(), 'a function'),
};

/** A fan-out that failed or was cancelled after its checks. The runs in `started` go on. */
export class PartialLaunchError extends SpawnError {
  /** The runs that had started, in order. */
  readonly started: readonly Run[];

  constructor(code: SpawnErrorCode, message: string, started: readonly Run[], cause?: unknown) {
    super(code, message, { cause });
    this.started = started;
  }
}
