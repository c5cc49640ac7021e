import { setMaxListeners } from 'node:events';
import { type Run, type RunStatus, SpawnError, type WaitOptions } from '@spawn-ai/core';
import { reasonOf } from '@spawn-ai/core/internal';
import { getRun, listRuns } from '@spawn-ai/library';
import type { Command } from 'commander';
import { commaList, duration } from '../input/values.js';
import { type JsonOption, notice, report } from '../output/print.js';
import { exitCodeFor, summaryOf } from '../output/status.js';
import { withJson } from './shared-options.js';

interface Options extends JsonOption {
  any?: boolean;
  timeout?: number;
  text?: string;
  until?: ('idle' | 'waiting')[];
}

function patternOf(text: string): RegExp {
  try {
    return new RegExp(text, 'm');
  } catch (error) {
    throw new SpawnError(
      'invalid-input',
      `--text takes a regular expression. ${reasonOf(error)}. Put a backslash before a special character.`,
    );
  }
}

/** The runs that the caller's own run started; all of them, for a caller that is no run. */
async function ownRuns(): Promise<Run[]> {
  const own = process.env.SPAWN_AI_RUN_ID;
  const live = await listRuns({ state: ['running', 'unreachable'] });
  return own ? live.filter(({ snapshot }) => snapshot.parent === own) : live;
}

/** Waits for all the runs, or for the first. */
export async function waitFor(
  runs: Run[],
  options: WaitOptions,
  any = false,
): Promise<RunStatus[]> {
  const done = new AbortController();
  setMaxListeners(0, done.signal);
  const waits = runs.map((run) => run.wait({ ...options, signal: done.signal }));
  try {
    return any && runs.length > 0 ? [await Promise.any(waits)] : await Promise.all(waits);
  } catch (error) {
    if (!(error instanceof AggregateError)) throw error;
    throw error.errors.find(({ code }) => code === 'timeout') ?? error.errors[0];
  } finally {
    done.abort();
  }
}

/** Finds each named run once. */
export async function namedRuns(names: string[]): Promise<Run[]> {
  const runs = await Promise.all(names.map((name) => getRun(name)));
  return [...new Map(runs.map((run) => [run.id, run])).values()];
}

async function wait(names: string[], options: Options): Promise<void> {
  const text = options.text === undefined ? undefined : patternOf(options.text);
  const runs = await (names.length > 0 ? namedRuns(names) : ownRuns());
  if (runs.length === 0) notice('there are no runs to wait for.');
  const { until, timeout: timeoutMs, any } = options;
  const statuses = await waitFor(runs, { text, until, timeoutMs }, any);
  report(options, names.length === 1 ? statuses[0] : statuses, () => statuses.map(summaryOf));
  // The text has appeared, whatever became of the tool.
  if (!text || until) process.exitCode = exitCodeFor(statuses);
}

/** Adds `wait`. */
export function addWait(program: Command): void {
  withJson(
    program
      .command('wait')
      .description("wait for runs, and exit with the tool's exit code")
      .argument('[RUN...]', 'default: the running runs that this run started; outside a run, all')
      .option('--any', 'return as soon as one is done')
      .option('--timeout <SECONDS>', 'give up after this long, with exit code 124', duration)
      .option('--text <PATTERN>', 'wait for a regular expression to match the screen')
      .option('--until <ACTIVITY>', 'also return at idle or waiting; repeatable', commaList),
  ).action(wait);
}
