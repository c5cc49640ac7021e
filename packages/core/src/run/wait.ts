import { codeOf, SpawnError } from '../errors.js';
import { poll } from '../support/poll.js';
import { shown } from '../support/text.js';
import type { World } from '../world.js';
import { activityOf } from './activity.js';
import { captureRun, settledView } from './capture.js';
import { can, notRunning, requireCapability } from './pane.js';
import type { RunRecord } from './record.js';
import type { RunStatus, WaitOptions } from './run.js';
import { hasEnded, statusOf } from './view.js';

// Reading a screen costs a call to the terminal.
const SCREEN_POLL_MS = 250;

function checkWait(
  world: World,
  record: RunRecord,
  until: unknown[],
  { text, timeoutMs = 0 }: WaitOptions,
) {
  const odd = until.find((word) => word !== 'idle' && word !== 'waiting');
  if (odd !== undefined) {
    throw new SpawnError(
      'invalid-input',
      `a run can be awaited until idle or waiting, not ${shown(String(odd))}.`,
    );
  }
  if (!(timeoutMs >= 0))
    throw new SpawnError('invalid-input', 'timeoutMs must be a number, 0 or more.');
  if (text !== undefined || (until.length > 0 && !record.agent)) {
    requireCapability(world, record, { verb: 'watch the screen of', needs: 'capture' });
  }
}

async function shows(
  world: World,
  record: RunRecord,
  text: RegExp | string,
  all: boolean,
  signal?: AbortSignal,
) {
  try {
    const screen = await captureRun(world, record, all, signal);
    // `search` ignores the `lastIndex` of a global expression.
    return typeof text === 'string' ? screen.includes(text) : screen.search(text) >= 0;
  } catch (error) {
    if (codeOf(error) === 'not-running' || codeOf(error) === 'unreachable') return false;
    throw error;
  }
}

/** Waits for the end of a run, or for what the options name. */
export async function waitForRun(
  world: World,
  record: RunRecord,
  options: WaitOptions,
): Promise<RunStatus> {
  const { text, timeoutMs, signal } = options;
  const until: string[] = [options.until ?? []].flat();
  checkWait(world, record, until, options);

  const look = async () => {
    const view = await settledView(world, record);
    // Only a lost connection mends by itself.
    if (view.fault && view.fault.code !== 'unreachable') throw view.fault;
    if (view.fault) return undefined;
    const ended = hasEnded(view);
    const all = ended && can(world, record, 'scrollback');
    if (text !== undefined && (await shows(world, record, text, all, signal))) {
      return statusOf(view, await activityOf(world, view));
    }
    if (ended && text !== undefined) {
      throw notRunning(
        record,
        `wait for ${shown(String(text))} in`,
        'it ended without showing that',
      );
    }
    if (ended) return statusOf(view);
    const activity = until.length > 0 ? await activityOf(world, view, true) : 'unknown';
    return until.includes(activity) ? statusOf(view, activity) : undefined;
  };
  const readsScreen = text !== undefined || until.length > 0;
  const intervalMs = Math.max(world.machine(record.host).pollMs, readsScreen ? SCREEN_POLL_MS : 0);
  const status = await poll(look, { timeoutMs, signal, intervalMs });
  if (status) return status;
  throw new SpawnError(
    'timeout',
    `gave up waiting for ${shown(record.name)} after ${(timeoutMs ?? 0) / 1000} s. It was left running.`,
  );
}
