import { statSync } from 'node:fs';
import type { Caller } from '../caller/caller.js';
import { RUN_ID_VARIABLE } from '../caller/environment.js';
import { checkOptions } from '../options.js';
import { tryRemove } from '../os/files.js';
import { isAlive } from '../os/processes.js';
import { type RunRecord, readRecord, readRecords, recordDir, recordIds } from '../record/record.js';
import { hasEnded, type InspectedRun, inspectRuns, statusOf } from './inspect.js';
import { type PruneOptions, pruneOptions } from './options.js';
import type { RunStatus } from './types.js';

// A launcher makes the directory a moment before it writes the record.
const NEW_DIRECTORY_MS = 60_000;

// A tool can outlive its pane, and then the record is what lets `kill` find it.
async function survives(caller: Caller, { record, state, report: { tool } }: InspectedRun) {
  if (!tool) return false;
  if (record.host === undefined) return isAlive(tool);
  if (state !== 'lost') return false;
  return caller
    .machine(record.host)
    .processes(`${RUN_ID_VARIABLE}=${record.id}`)
    .then((rows) => rows.some(({ pid, stamp }) => pid === tool.pid && stamp === tool.stamp))
    .catch(() => true);
}

async function isOver(caller: Caller, run: InspectedRun): Promise<boolean> {
  const settled = run.report.saved === true || !run.supervisorAlive;
  return hasEnded(run) && settled && !(await survives(caller, run));
}

/** The local runs of which anything may still be alive: all but those that are proven to be over. */
export async function runsThatMayBeAlive(caller: Caller): Promise<RunRecord[]> {
  const local = readRecords(caller.env).filter(({ host }) => host === undefined);
  const runs = await inspectRuns(caller, local);
  const over = await Promise.all(runs.map((run) => isOver(caller, run)));
  return local.filter((_, index) => !over[index]);
}

async function removeDamaged(caller: Caller): Promise<void> {
  for (const id of recordIds(caller.env)) {
    if (readRecord(caller.env, id) !== 'damaged') continue;
    const directory = recordDir(caller.env, id);
    const [probe] = await caller.machine(undefined).probe([directory]);
    const age = Date.now() - (statSync(directory, { throwIfNoEntry: false })?.mtimeMs ?? 0);
    if (probe?.status ? !probe.supervisorAlive : age > NEW_DIRECTORY_MS) tryRemove(directory);
  }
}

/** Removes finished runs, on their hosts too, and gives their last status. */
export async function pruneRuns(caller: Caller, options: PruneOptions): Promise<RunStatus[]> {
  const {
    olderThanMs = 0,
    unreachable = false,
    dryRun = false,
  } = checkOptions('pruneRuns', options, pruneOptions);
  const isOld = ({ record, writtenAt }: InspectedRun) =>
    olderThanMs === 0 ||
    Date.now() - Math.max(writtenAt, Date.parse(record.startedAt)) >= olderThanMs;
  const runs = await inspectRuns(caller, readRecords(caller.env));
  const verdicts = await Promise.all(
    runs.map((run) => isOld(run) && (run.fault ? unreachable : isOver(caller, run))),
  );
  let doomed = runs.filter((_, index) => verdicts[index]);
  if (dryRun) return doomed.map((run) => statusOf(run));

  for (const host of new Set(doomed.map(({ record }) => record.host))) {
    const there = doomed.filter(({ record, fault }) => record.host === host && !fault);
    const paths = there.flatMap(({ record }) => [...record.specs, record.dir]);
    try {
      if (paths.length > 0) await caller.machine(host).remove(paths);
    } catch {
      if (!unreachable) doomed = doomed.filter(({ record }) => record.host !== host);
    }
  }
  for (const { record } of doomed) tryRemove(recordDir(caller.env, record.id));
  await removeDamaged(caller);
  return doomed.map((run) => statusOf(run));
}
