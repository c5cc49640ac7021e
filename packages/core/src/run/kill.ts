import { SpawnError } from '../errors.js';
import type { ProcessId } from '../machine/processes.js';
import { poll } from '../support/poll.js';
import { shown } from '../support/text.js';
import type { World } from '../world.js';
import { settledView } from './capture.js';
import { paneOf } from './pane.js';
import type { RunRecord } from './record.js';
import type { KillOptions } from './run.js';
import { findVictims } from './victims.js';
import { type View, viewRun } from './view.js';

const FORCE_TIMEOUT_MS = 5000;

/** Signals processes, and follows them and their new children until none is left. Gives the survivors. */
async function signalAndWait(
  world: World,
  record: RunRecord,
  targets: ProcessId[],
  signal: 'TERM' | 'HUP' | 'KILL',
  timeoutMs: number,
) {
  const machine = world.machine(record.host);
  let left = targets;
  if (left.length === 0) return left;
  await machine.signal(left, signal);
  const allGone = async () => {
    left = await findVictims(world, record, left, false);
    if (signal === 'KILL' && left.length > 0) await machine.signal(left, signal);
    return left.length === 0;
  };
  await poll(allGone, { timeoutMs, intervalMs: machine.pollMs });
  return left;
}

/** Ends a run's processes, and closes its pane unless `leavePane` is set. */
export async function endRun(
  world: World,
  record: RunRecord,
  { graceMs = 3000, leavePane = false }: KillOptions & { leavePane?: boolean },
): Promise<View> {
  if (!(graceMs >= 0))
    throw new SpawnError('invalid-input', 'graceMs must be a number, 0 or more.');
  const before = await settledView(world, record);
  if (before.fault) throw before.fault;
  // Found first: once the entry has ended, a pane that was never noted cannot be found.
  const pane = leavePane ? undefined : await paneOf(world, record);
  const { tool, supervisor } = before.report;

  const victims = await findVictims(world, record, tool ? [tool] : [], true);
  const stubborn = await signalAndWait(
    world,
    record,
    victims,
    record.shell ? 'HUP' : 'TERM',
    graceMs,
  );
  const survivors = await signalAndWait(world, record, stubborn, 'KILL', FORCE_TIMEOUT_MS);
  if (survivors.length > 0) {
    throw new SpawnError(
      'terminal-failed',
      `cannot end ${shown(record.name)}: process ${survivors.map(({ pid }) => pid).join(', ')} outlived SIGKILL. It may belong to another user.`,
    );
  }
  const recorded = async () => (await viewRun(world, record)).state !== 'running';
  if (tool) await poll(recorded, { timeoutMs: FORCE_TIMEOUT_MS });
  await settledView(world, record);
  if (stubborn.length > 0) {
    // What resisted may have left new orphans behind.
    await signalAndWait(
      world,
      record,
      await findVictims(world, record, [], true),
      'KILL',
      FORCE_TIMEOUT_MS,
    );
  }

  try {
    if (pane && (await pane.exists())) await pane.close();
  } finally {
    // Closing a pane only hangs up. The entry, or the shell that took its place, may still be there.
    const rest = supervisor && record.backend !== undefined ? [supervisor] : [];
    const alive = async () =>
      (await world.machine(record.host).sight([record.dir]))[0]?.supervisorAlive;
    if (await alive()) await world.machine(record.host).signal(rest, 'HUP');
    await poll(async () => !(await alive()), { timeoutMs: 1000 });
  }
  return viewRun(world, record);
}
