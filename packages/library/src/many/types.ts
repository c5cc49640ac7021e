import { type Run, SpawnError, type SpawnErrorCode } from '@spawn-ai/core';
import type { LaunchRequest, Variables } from '../launch/types.js';

/** Where a fan-out stands. */
export interface Progress {
  /** What has just happened to `run`. Ends are only watched under `maxConcurrent`. */
  event: 'started' | 'ended';
  run: Run;
  started: number;
  ended: number;
  total: number;
}

/** A fan-out: one run for each row of `each`, each agent and each of `count`. At most 1,000. */
export interface LaunchManyRequest extends Omit<LaunchRequest, 'agent' | 'host'> {
  /** One agent, or several that each get the task. */
  agent?: string | readonly string[];
  /** One host, or several to spread the runs over. */
  host?: string | readonly string[];
  /** Starts each run this many times. */
  count?: number;
  /** Each run's variables. A row's `prompt` and `agent` stand in for a request that has none. */
  each?: readonly Variables[];
  /** Starts the next run only when fewer than this many are running on a host. */
  maxConcurrent?: number;
  onProgress?(progress: Progress): void;
}

/** A fan-out that failed or was cancelled after its checks. The runs in `started` go on. */
export class PartialLaunchError extends SpawnError {
  /** The runs that had started, in order. */
  readonly started: readonly Run[];

  constructor(code: SpawnErrorCode, message: string, started: readonly Run[], cause?: unknown) {
    super(code, message, { cause });
    this.started = started;
  }
}
