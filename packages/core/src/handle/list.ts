import type { Caller } from '../caller/caller.js';
import { checkOptions } from '../options.js';
import { readRecords } from '../record/record.js';
import { findRecord } from '../run/find.js';
import { type InspectedRun, inspectRun, inspectRuns } from '../run/inspect.js';
import { type ListOptions, listOptions, RUN_STATES } from '../run/options.js';
import type { Run } from '../run/types.js';
import { fullStatus } from '../steer/late.js';
import { runHandle } from './handle.js';

// One silent host must not hold up the list of all the others.
const HOST_PATIENCE_MS = 3000;

async function handleFor(caller: Caller, run: InspectedRun): Promise<Run> {
  return runHandle(caller, run.record, await fullStatus(caller, run));
}

/** The handle on a run, by id, name or the start of an id. */
export async function getRun(caller: Caller, wanted: string): Promise<Run> {
  return handleFor(caller, await inspectRun(caller, await findRecord(caller, wanted)));
}

/** The handles on all confirmed runs that fit the options, oldest first. */
export async function listRuns(caller: Caller, options: ListOptions): Promise<Run[]> {
  const { state = [], parent } = checkOptions('listRuns', options, listOptions);
  let records = readRecords(caller.env);
  if (parent !== undefined) {
    // The parent's own record may have been pruned.
    const known = records.some((record) => record.parent === parent);
    const id = known ? parent : (await findRecord(caller, parent)).id;
    records = records.filter((record) => record.parent === id);
  }
  const asked = [state].flat();
  const states: readonly string[] = asked.length > 0 ? asked : RUN_STATES;
  const seen = await inspectRuns(caller, records, AbortSignal.timeout(HOST_PATIENCE_MS));
  const runs = seen.filter((run) => states.includes(run.state));
  return Promise.all(runs.map((run) => handleFor(caller, run)));
}
