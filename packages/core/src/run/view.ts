import { SpawnError } from '../errors.js';
import type { Machine, Sighting } from '../machine/machine.js';
import { isAlive } from '../machine/processes.js';
import { tryRead, writeAtomically } from '../support/files.js';
import type { World } from '../world.js';
import { type RunRecord, recordDir } from './record.js';
import type { Activity, RunState, RunStatus } from './run.js';
import { type EntryReport, parseStatus } from './status-file.js';

/** A record, held against what is true now. `starting` is a launch that is not confirmed yet. */
export interface View extends Omit<Sighting, 'status'> {
  record: RunRecord;
  state: RunState | 'starting';
  report: EntryReport;
  /** Why its host cannot be reached. */
  fault?: SpawnError;
}

const UNSEEN: Sighting = { status: undefined, writtenAt: 0, events: '', supervisorAlive: false };

function stateOf(record: RunRecord, { status, supervisorAlive }: Sighting, report: EntryReport) {
  if (report.exitCode !== undefined) return 'exited';
  if (supervisorAlive && report.tool) return 'running';
  const launching = !report.tool && !!record.launcher && isAlive(record.launcher);
  if (launching && !status?.startsWith('withdrawn')) return 'starting';
  return supervisorAlive ? 'running' : 'lost';
}

/** Reads a sighting of a run. */
export function viewFrom(record: RunRecord, sighting: Sighting): View {
  const report = parseStatus(sighting.status);
  return { ...sighting, record, report, state: stateOf(record, sighting, report) };
}

/** A launcher that died early leaves a spec, which must not start once the run counts as lost. */
async function repaired(machine: Machine, record: RunRecord, sighting: Sighting): Promise<View> {
  const view = viewFrom(record, sighting);
  if (view.state !== 'lost' || sighting.status) return view;
  if (await machine.withdraw(record.dir, record.specs)) return view;
  // An entry has just made the file, and is about to write its first line.
  await new Promise((resolve) => setTimeout(resolve, 100));
  const [again = sighting] = await machine.sight([record.dir]);
  return viewFrom(record, again);
}

// The end of a remote run is kept here too, so that its host is not asked again.
const endPath = (world: World, { id }: RunRecord) => `${recordDir(world.env, id)}/end.json`;

function keptEnd(world: World, record: RunRecord): View | undefined {
  if (record.host === undefined) return undefined;
  try {
    const { status, writtenAt } = JSON.parse(tryRead(endPath(world, record)) ?? '');
    return viewFrom(record, { ...UNSEEN, status, writtenAt });
  } catch {
    return undefined;
  }
}

function keepEnd(world: World, record: RunRecord, { status, writtenAt }: Sighting): void {
  try {
    writeAtomically(endPath(world, record), JSON.stringify({ status, writtenAt }));
  } catch {
    // The host will be asked again.
  }
}

async function viewOnHost(
  world: World,
  host: string | undefined,
  records: RunRecord[],
  signal?: AbortSignal,
) {
  try {
    const machine = world.machine(host);
    const sightings = await machine.sight(
      records.map(({ dir }) => dir),
      signal,
    );
    return await Promise.all(
      records.map(async (record, index) => {
        const sighting = sightings[index] ?? UNSEEN;
        const view = await repaired(machine, record, sighting);
        if (host !== undefined && view.report.saved) keepEnd(world, record, sighting);
        return view;
      }),
    );
  } catch (fault) {
    if (host === undefined || !(fault instanceof SpawnError)) throw fault;
    return records.map(
      (record): View => ({ ...UNSEEN, record, state: 'unreachable', report: {}, fault }),
    );
  }
}

/**
 * Looks at runs, at all hosts at once and once for each. The order is kept. A host that has not
 * answered when the signal fires counts as unreachable.
 */
export async function viewRuns(
  world: World,
  records: readonly RunRecord[],
  signal?: AbortSignal,
): Promise<View[]> {
  const views = new Map<string, View>();
  const byHost = new Map<string | undefined, RunRecord[]>();
  for (const record of records) {
    const ended = keptEnd(world, record);
    if (ended) views.set(record.id, ended);
    else if (!byHost.get(record.host)?.push(record)) byHost.set(record.host, [record]);
  }
  const seen = await Promise.all(
    [...byHost].map(([host, group]) => viewOnHost(world, host, group, signal)),
  );
  for (const view of seen.flat()) views.set(view.record.id, view);
  return records.flatMap(({ id }) => views.get(id) ?? []);
}

/** Looks at one run. */
export async function viewRun(
  world: World,
  record: RunRecord,
  signal?: AbortSignal,
): Promise<View> {
  return (await viewRuns(world, [record], signal))[0] as View;
}

/** True once a run can no longer be running. */
export function hasEnded({ state }: View): boolean {
  return state === 'exited' || state === 'lost';
}

/** The public form of a view. */
export function statusOf(
  { record, state, report, writtenAt }: View,
  activity: Activity = 'unknown',
): RunStatus {
  // Another host tells the time in whole seconds.
  const endedAt = Math.max(writtenAt, Date.parse(record.startedAt) || 0);
  return {
    id: record.id,
    name: record.name,
    method: record.method,
    state: state === 'starting' ? 'running' : state,
    exitCode: report.exitCode ?? null,
    pid: report.tool?.pid ?? null,
    cwd: record.cwd,
    program: record.program,
    agent: record.agent?.name ?? null,
    activity,
    parent: record.parent ?? null,
    host: record.host ?? null,
    session: record.session ?? null,
    layout: record.layout?.name ?? null,
    startedAt: record.startedAt,
    endedAt: state === 'exited' ? new Date(endedAt).toISOString() : null,
  };
}
