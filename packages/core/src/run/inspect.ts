import type { Caller } from '../caller/caller.js';
import { SpawnError } from '../errors.js';
import type { Machine, Probe } from '../machine/machine.js';
import { tryRead, writeAtomically } from '../os/files.js';
import { isAlive } from '../os/processes.js';
import { type RunRecord, recordDir } from '../record/record.js';
import { type EntryReport, parseStatus } from '../record/status-file.js';
import type { RunState } from './options.js';
import type { Activity, RunStatus } from './types.js';

/** A record, held against what is true now. `starting` is a launch that is not confirmed yet. */
export interface InspectedRun extends Omit<Probe, 'status'> {
  record: RunRecord;
  state: RunState | 'starting';
  report: EntryReport;
  /** Why its host cannot be reached. */
  fault?: SpawnError;
}

const UNSEEN: Probe = { status: undefined, writtenAt: 0, events: '', supervisorAlive: false };

function stateOf(record: RunRecord, { status, supervisorAlive }: Probe, report: EntryReport) {
  if (report.exitCode !== undefined) return 'exited';
  if (supervisorAlive && report.tool) return 'running';
  const launching = !report.tool && !!record.launcher && isAlive(record.launcher);
  if (launching && !status?.startsWith('withdrawn')) return 'starting';
  return supervisorAlive ? 'running' : 'lost';
}

/** Reads a probe of a run. */
export function inspectedFrom(record: RunRecord, probe: Probe): InspectedRun {
  const report = parseStatus(probe.status);
  return { ...probe, record, report, state: stateOf(record, probe, report) };
}

/** A launcher that died early leaves a spec, which must not start once the run counts as lost. */
async function repaired(machine: Machine, record: RunRecord, probe: Probe): Promise<InspectedRun> {
  const run = inspectedFrom(record, probe);
  if (run.state !== 'lost' || probe.status) return run;
  if (await machine.withdraw(record.dir, record.specs)) return run;
  // An entry has just made the file, and is about to write its first line.
  await new Promise((resolve) => setTimeout(resolve, 100));
  const [again = probe] = await machine.probe([record.dir]);
  return inspectedFrom(record, again);
}

// The end of a remote run is kept here too, so that its host is not asked again.
const endPath = (caller: Caller, { id }: RunRecord) => `${recordDir(caller.env, id)}/end.json`;

function keptEnd(caller: Caller, record: RunRecord): InspectedRun | undefined {
  if (record.host === undefined) return undefined;
  try {
    const { status, writtenAt } = JSON.parse(tryRead(endPath(caller, record)) ?? '');
    return inspectedFrom(record, { ...UNSEEN, status, writtenAt });
  } catch {
    return undefined;
  }
}

function keepEnd(caller: Caller, record: RunRecord, { status, writtenAt }: Probe): void {
  try {
    writeAtomically(endPath(caller, record), JSON.stringify({ status, writtenAt }));
  } catch {
    // The host will be asked again.
  }
}

async function inspectOnHost(
  caller: Caller,
  host: string | undefined,
  records: RunRecord[],
  signal?: AbortSignal,
) {
  try {
    const machine = caller.machine(host);
    const probes = await machine.probe(
      records.map(({ dir }) => dir),
      signal,
    );
    return await Promise.all(
      records.map(async (record, index) => {
        const probe = probes[index] ?? UNSEEN;
        const run = await repaired(machine, record, probe);
        if (host !== undefined && run.report.saved) keepEnd(caller, record, probe);
        return run;
      }),
    );
  } catch (fault) {
    if (host === undefined || !(fault instanceof SpawnError)) throw fault;
    return records.map(
      (record): InspectedRun => ({ ...UNSEEN, record, state: 'unreachable', report: {}, fault }),
    );
  }
}

/**
 * Looks at runs, at all hosts at once and once for each. The order is kept. A host that has not
 * answered when the signal fires counts as unreachable.
 */
export async function inspectRuns(
  caller: Caller,
  records: readonly RunRecord[],
  signal?: AbortSignal,
): Promise<InspectedRun[]> {
  const runs = new Map<string, InspectedRun>();
  const byHost = new Map<string | undefined, RunRecord[]>();
  for (const record of records) {
    const ended = keptEnd(caller, record);
    if (ended) runs.set(record.id, ended);
    else if (!byHost.get(record.host)?.push(record)) byHost.set(record.host, [record]);
  }
  const seen = await Promise.all(
    [...byHost].map(([host, group]) => inspectOnHost(caller, host, group, signal)),
  );
  for (const run of seen.flat()) runs.set(run.record.id, run);
  return records.flatMap(({ id }) => runs.get(id) ?? []);
}

/** Looks at one run. */
export async function inspectRun(
  caller: Caller,
  record: RunRecord,
  signal?: AbortSignal,
): Promise<InspectedRun> {
  return (await inspectRuns(caller, [record], signal))[0] as InspectedRun;
}

/** True once a run can no longer be running. */
export function hasEnded({ state }: InspectedRun): boolean {
  return state === 'exited' || state === 'lost';
}

/** The public form of an inspected run. */
export function statusOf(
  { record, state, report, writtenAt }: InspectedRun,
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
