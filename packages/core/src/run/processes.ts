import type { Caller } from '../caller/caller.js';
import { RUN_ID_VARIABLE } from '../caller/environment.js';
import type { MarkedProcess } from '../machine/machine.js';
import type { ProcessId } from '../os/processes.js';
import { type RunRecord, readRecords } from '../record/record.js';
import { inspectRuns } from './inspect.js';

const keyOf = ({ pid, stamp }: ProcessId) => `${pid} ${stamp}`;

function withDescendants(rows: MarkedProcess[], roots: MarkedProcess[], spared: Set<number>) {
  const found = new Set(roots.filter(({ pid }) => !spared.has(pid)));
  for (const { pid } of found) {
    for (const row of rows) if (row.parent === pid && !spared.has(row.pid)) found.add(row);
  }
  return [...found];
}

/** A terminal that this run started for other runs is theirs, not part of the tool. */
async function otherTerminals(caller: Caller, record: RunRecord, rows: MarkedProcess[]) {
  const others = readRecords(caller.env).filter(
    ({ id, host, backend }) => id !== record.id && host === record.host && backend !== undefined,
  );
  const runs = (await inspectRuns(caller, others)).filter((run) => run.supervisorAlive);
  const supervisors = new Set(runs.map(({ report }) => report.supervisor?.pid));
  return rows.filter(({ pid }) => supervisors.has(pid)).map(({ parent }) => parent);
}

/**
 * The live processes of a run: `known` ones, with `orphans` those that carry its id in their
 * environment, and all their descendants.
 */
export async function findRunProcesses(
  caller: Caller,
  record: RunRecord,
  known: readonly ProcessId[],
  orphans: boolean,
): Promise<ProcessId[]> {
  const rows = await caller.machine(record.host).processes(`${RUN_ID_VARIABLE}=${record.id}`);
  const keys = new Set(known.map(keyOf));
  const roots = rows.filter((row) => keys.has(keyOf(row)) || (orphans && row.marked));
  // A run may end itself.
  const spared = new Set(record.host === undefined ? [process.pid] : []);
  const found = withDescendants(rows, roots, spared);
  if (found.every((row) => keys.has(keyOf(row)))) return found;
  const terminals = await otherTerminals(caller, record, rows);
  const foreign = rows.filter(
    (row) => terminals.includes(row.pid) && !keys.has(keyOf(row)) && found.includes(row),
  );
  for (const { pid } of withDescendants(rows, foreign, spared)) spared.add(pid);
  return withDescendants(rows, roots, spared);
}
