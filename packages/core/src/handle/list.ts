import type { Caller } from '../caller/caller.js';
import { SpawnError } from '../errors.js';
import { readRecords } from '../record/record.js';
import { findRecord } from '../run/find.js';
import { type InspectedRun, inspectRun, inspectRuns, statusOf } from '../run/inspect.js';
import type { ListOptions, Run } from '../run/types.js';
import { activityOf } from '../steer/activity.js';
import { didYouMean, quoted } from '../text.js';
import { runHandle } from './handle.js';

const STATES = ['running', 'exited', 'lost', 'unreachable'];
// One silent host must not hold up the list of all the others.
const HOST_PATIENCE_MS = 3000;

async function handleFor(caller: Caller, run: InspectedRun): Promise<Run> {
  return runHandle(caller, run.record, statusOf(run, await activityOf(caller, run)));
}

/** The handle on a run, by id, name or the start of an id. */
export async function getRun(caller: Caller, wanted: string): Promise<Run> {
  return handleFor(caller, await inspectRun(caller, await findRecord(caller, wanted)));
}

/** The handles on all confirmed runs that fit the options, oldest first. */
export async function listRuns(
  caller: Caller,
  { state = [], parent }: ListOptions,
): Promise<Run[]> {
  const asked: string[] = [state].flat();
  const odd = asked.find((word) => !STATES.includes(word));
  if (odd !== undefined) {
    throw new SpawnError(
      'invalid-input',
      `there is no state ${quoted(String(odd))}.${didYouMean(String(odd), STATES)} Use one of: ${STATES.join(', ')}.`,
    );
  }
  let records = readRecords(caller.env);
  if (parent !== undefined) {
    // The parent's own record may have been pruned.
    const known = records.some((record) => record.parent === parent);
    const id = known ? parent : (await findRecord(caller, parent)).id;
    records = records.filter((record) => record.parent === id);
  }
  const states = asked.length > 0 ? asked : STATES;
  const seen = await inspectRuns(caller, records, AbortSignal.timeout(HOST_PATIENCE_MS));
  const runs = seen.filter((run) => states.includes(run.state));
  return Promise.all(runs.map((run) => handleFor(caller, run)));
}
