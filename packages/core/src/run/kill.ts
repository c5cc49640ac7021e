import type { Caller } from '../caller/caller.js';
import { SpawnError } from '../errors.js';
import { poll } from '../os/poll.js';
import type { ProcessId } from '../os/processes.js';
import type { RunRecord } from '../record/record.js';
import { quoted } from '../text.js';
import { inspectSettled } from './capture.js';
import { type InspectedRun, inspectRun } from './inspect.js';
import type { KillOptions } from './options.js';
import { paneOf } from './pane.js';
import { findRunProcesses } from './processes.js';

const FORCE_TIMEOUT_MS = 5000;

/** Signals processes, and follows them and their new children until none is left. Gives the survivors. */
function signalling(caller: Caller, record: RunRecord) {
  const machine = caller.machine(record.host);
  return async (
    targets: ProcessId[],
    signal: 'TERM' | 'HUP' | 'KILL',
    timeoutMs = FORCE_TIMEOUT_MS,
  ) => {
    let left = targets;
    if (left.length === 0) return left;
    await machine.signal(left, signal);
    const allGone = async () => {
      left = await findRunProcesses(caller, record, left, false);
      if (signal === 'KILL' && left.length > 0) await machine.signal(left, signal);
      return left.length === 0;
    };
    await poll(allGone, { timeoutMs, intervalMs: machine.pollMs });
    return left;
  };
}

/** Ends a run's processes, and closes its pane unless `leavePane` is set. */
export async function endRun(
  caller: Caller,
  record: RunRecord,
  { graceMs = 3000, leavePane = false }: KillOptions & { leavePane?: boolean },
): Promise<InspectedRun> {
  const before = await inspectSettled(caller, record);
  if (before.fault) throw before.fault;
  // Found first: once the entry has ended, a pane that was never noted cannot be found.
  const pane = leavePane ? undefined : await paneOf(caller, record);
  const { tool, supervisor } = before.report;

  const victims = await findRunProcesses(caller, record, tool ? [tool] : [], true);
  const end = signalling(caller, record);
  const stubborn = await end(victims, record.shell ? 'HUP' : 'TERM', graceMs);
  const survivors = await end(stubborn, 'KILL');
  if (survivors.length > 0) {
    throw new SpawnError(
      'terminal-failed',
      `cannot end ${quoted(record.name)}: process ${survivors.map(({ pid }) => pid).join(', ')} outlived SIGKILL. It may belong to another user.`,
    );
  }
  const recorded = async () => (await inspectRun(caller, record)).state !== 'running';
  if (tool) await poll(recorded, { timeoutMs: FORCE_TIMEOUT_MS });
  await inspectSettled(caller, record);
  // What resisted may have left new orphans behind.
  if (stubborn.length > 0) await end(await findRunProcesses(caller, record, [], true), 'KILL');

  try {
    if (pane && (await pane.exists())) await pane.close();
  } finally {
    // Closing a pane only hangs up. The entry, or the shell that took its place, may still be there.
    const rest = supervisor && record.backend !== undefined ? [supervisor] : [];
    const alive = async () =>
      (await caller.machine(record.host).probe([record.dir]))[0]?.supervisorAlive;
    if (await alive()) await caller.machine(record.host).signal(rest, 'HUP');
    await poll(async () => !(await alive()), { timeoutMs: 1000 });
  }
  return inspectRun(caller, record);
}
