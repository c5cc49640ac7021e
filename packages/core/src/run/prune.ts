import { statSync } from 'node:fs';
import { SpawnError } from '../errors.js';
import { RUN_ID_VARIABLE } from '../launch/environment.js';
import type { PruneOptions } from '../launch/launcher-types.js';
import { isAlive } from '../machine/processes.js';
import { tryRemove } from '../support/files.js';
import type { World } from '../world.js';
import { readRecord, readRecords, recordDir, recordIds } from './record.js';
import type { RunStatus } from './run.js';
import { hasEnded, statusOf, type View, viewRuns } from './view.js';

// A launcher makes the directory a moment before it writes the record.
const NEW_DIRECTORY_MS = 60_000;

// A tool can outlive its pane, and then the record is what lets `kill` find it.
async function survives(world: World, { record, state, report: { tool } }: View) {
  if (!tool) return false;
  if (record.host === undefined) return isAlive(tool);
  if (state !== 'lost') return false;
  return world
    .machine(record.host)
    .processes(`${RUN_ID_VARIABLE}=${record.id}`)
    .then((rows) => rows.some(({ pid, stamp }) => pid === tool.pid && stamp === tool.stamp))
    .catch(() => true);
}

async function isOver(world: World, view: View): Promise<boolean> {
  const settled = view.report.saved === true || !view.supervisorAlive;
  return hasEnded(view) && settled && !(await survives(world, view));
}

async function removeDamaged(world: World): Promise<void> {
  for (const id of recordIds(world.env)) {
    if (readRecord(world.env, id) !== 'damaged') continue;
    const directory = recordDir(world.env, id);
    const [sighting] = await world.machine(undefined).sight([directory]);
    const age = Date.now() - (statSync(directory, { throwIfNoEntry: false })?.mtimeMs ?? 0);
    if (sighting?.status ? !sighting.supervisorAlive : age > NEW_DIRECTORY_MS) tryRemove(directory);
  }
}

/** Removes finished runs, on their hosts too, and gives their last status. */
export async function pruneRuns(world: World, options: PruneOptions): Promise<RunStatus[]> {
  const { olderThanMs = 0, unreachable = false, dryRun = false } = options;
  if (!(olderThanMs >= 0))
    throw new SpawnError('invalid-input', 'olderThanMs must be a number, 0 or more.');
  const isOld = ({ record, writtenAt }: View) =>
    olderThanMs === 0 ||
    Date.now() - Math.max(writtenAt, Date.parse(record.startedAt)) >= olderThanMs;
  const views = await viewRuns(world, readRecords(world.env));
  const verdicts = await Promise.all(
    views.map((view) => isOld(view) && (view.fault ? unreachable : isOver(world, view))),
  );
  let doomed = views.filter((_, index) => verdicts[index]);
  if (dryRun) return doomed.map((view) => statusOf(view));

  for (const host of new Set(doomed.map(({ record }) => record.host))) {
    const there = doomed.filter(({ record, fault }) => record.host === host && !fault);
    const paths = there.flatMap(({ record }) => [...record.specs, record.dir]);
    try {
      if (paths.length > 0) await world.machine(host).remove(paths);
    } catch {
      if (!unreachable) doomed = doomed.filter(({ record }) => record.host !== host);
    }
  }
  for (const { record } of doomed) tryRemove(recordDir(world.env, record.id));
  await removeDamaged(world);
  return doomed.map((view) => statusOf(view));
}
