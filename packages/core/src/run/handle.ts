import { isatty } from 'node:tty';
import { SpawnError } from '../errors.js';
import { checkName } from '../launch/options.js';
import { shown } from '../support/text.js';
import type { World } from '../world.js';
import { activityOf } from './activity.js';
import { captureRun } from './capture.js';
import { endRun } from './kill.js';
import { can, livePane, paneOf } from './pane.js';
import { type RunRecord, readRecord, writeRecord } from './record.js';
import type { Run, RunStatus } from './run.js';
import { pressKeys, sendText } from './send.js';
import { statusOf, viewRun } from './view.js';
import { waitForRun } from './wait.js';

async function attach(world: World, record: RunRecord): Promise<void> {
  const needs = can(world, record, 'attach') ? 'attach' : 'focus';
  const pane = await livePane(world, record, { verb: 'attach to', needs });
  const argv = await pane.attachCommand?.();
  if (!argv) return pane.focus?.();
  if (!isatty(0) || !isatty(1)) {
    throw new SpawnError(
      'unsupported',
      `cannot attach to ${shown(record.name)}: this is not a terminal. Run it in one, or use "spawn-ai capture ${record.id}".`,
    );
  }
  const exitCode = await world.machine(record.host).interact(argv);
  if (exitCode === 0) return;
  const { state, fault } = await viewRun(world, record);
  if (fault) throw fault;
  if (state !== 'running') return;
  throw new SpawnError(
    'terminal-failed',
    `attaching to ${shown(record.name)} ended with code ${exitCode}. The run goes on.`,
  );
}

async function rename(world: World, record: RunRecord, name: string): Promise<void> {
  checkName(name);
  await world.machine(record.host).append(`${record.dir}/names`, `${name}\n`);
  writeRecord(world.env, { ...record, name });
  const pane = can(world, record, 'rename') ? await paneOf(world, record) : undefined;
  if (pane && (await pane.exists())) await pane.setTitle?.(name);
}

/** The handle on a run whose status has just been read. */
export function runHandle(
  world: World,
  known: RunRecord,
  status: RunStatus,
  notices: readonly string[] = [],
): Run {
  const { id } = known;
  let snapshot = status;
  const keep = (latest: RunStatus) => {
    snapshot = latest;
    return latest;
  };
  // Another process may have renamed or pruned it.
  const current = () => {
    const record = readRecord(world.env, id);
    if (typeof record === 'object') return record;
    throw new SpawnError(
      'no-such-run',
      `the record of ${shown(snapshot.name)} has been pruned or damaged.`,
    );
  };
  const run: Run & { toJSON(): RunStatus } = {
    id,
    get snapshot() {
      return snapshot;
    },
    notices,
    async status() {
      const view = await viewRun(world, current());
      return keep(statusOf(view, await activityOf(world, view)));
    },
    send: async (text, options = {}) => sendText(world, current(), text, options),
    press: async (...keys) => pressKeys(world, current(), keys),
    capture: async ({ all = false } = {}) => captureRun(world, current(), all),
    wait: async (options = {}) => keep(await waitForRun(world, current(), options)),
    focus: async () =>
      (await livePane(world, current(), { verb: 'focus', needs: 'focus' })).focus?.(),
    attach: async () => attach(world, current()),
    async rename(name) {
      await rename(world, current(), name);
      keep({ ...snapshot, name });
    },
    kill: async ({ graceMs } = {}) => keep(statusOf(await endRun(world, current(), { graceMs }))),
    toJSON: () => snapshot,
  };
  return run;
}
