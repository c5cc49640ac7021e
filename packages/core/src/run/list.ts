import { SpawnError } from '../errors.js';
import type { ListOptions } from '../launch/launcher-types.js';
import { didYouMean, shown } from '../support/text.js';
import type { World } from '../world.js';
import { activityOf } from './activity.js';
import { findRecord } from './find.js';
import { runHandle } from './handle.js';
import { readRecords } from './record.js';
import type { Run } from './run.js';
import { statusOf, type View, viewRun, viewRuns } from './view.js';

const STATES = ['running', 'exited', 'lost', 'unreachable'];
// One silent host must not hold up the list of all the others.
const HOST_PATIENCE_MS = 3000;

async function handleFor(world: World, view: View): Promise<Run> {
  return runHandle(world, view.record, statusOf(view, await activityOf(world, view)));
}

/** The handle on a run, by id, name or the start of an id. */
export async function getRun(world: World, wanted: string): Promise<Run> {
  return handleFor(world, await viewRun(world, await findRecord(world, wanted)));
}

/** The handles on all confirmed runs that fit the options, oldest first. */
export async function listRuns(world: World, { state = [], parent }: ListOptions): Promise<Run[]> {
  const asked: string[] = [state].flat();
  const odd = asked.find((word) => !STATES.includes(word));
  if (odd !== undefined) {
    throw new SpawnError(
      'invalid-input',
      `there is no state ${shown(String(odd))}.${didYouMean(String(odd), STATES)} Use one of: ${STATES.join(', ')}.`,
    );
  }
  let records = readRecords(world.env);
  if (parent !== undefined) {
    // The parent's own record may have been pruned.
    const known = records.some((record) => record.parent === parent);
    const id = known ? parent : (await findRecord(world, parent)).id;
    records = records.filter((record) => record.parent === id);
  }
  const states = asked.length > 0 ? asked : STATES;
  const seen = await viewRuns(world, records, AbortSignal.timeout(HOST_PATIENCE_MS));
  const views = seen.filter((view) => states.includes(view.state));
  return Promise.all(views.map((view) => handleFor(world, view)));
}
