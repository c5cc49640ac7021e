import { RUN_ID_VARIABLE } from '../launch/environment.js';
import type { MarkedProcess } from '../machine/machine.js';
import type { ProcessId } from '../machine/processes.js';
import type { World } from '../world.js';
import { type RunRecord, readRecords } from './record.js';
import { viewRuns } from './view.js';

const keyOf = ({ pid, stamp }: ProcessId) => `${pid} ${stamp}`;

function withDescendants(rows: MarkedProcess[], roots: MarkedProcess[], spared: Set<number>) {
  const found = new Set(roots.filter(({ pid }) => !spared.has(pid)));
  for (const { pid } of found) {
    for (const row of rows) if (row.parent === pid && !spared.has(row.pid)) found.add(row);
  }
  return [...found];
}

/** A terminal that this run started for other runs is theirs, not part of the tool. */
async function otherTerminals(world: World, record: RunRecord, rows: MarkedProcess[]) {
  const others = readRecords(world.env).filter(
    ({ id, host, backend }) => id !== record.id && host === record.host && backend !== undefined,
  );
  const views = (await viewRuns(world, others)).filter((view) => view.supervisorAlive);
  const supervisors = new Set(views.map(({ report }) => report.supervisor?.pid));
  return rows.filter(({ pid }) => supervisors.has(pid)).map(({ parent }) => parent);
}

/**
 * The live processes of a run: `known` ones, with `orphans` those that carry its id in their
 * environment, and all their descendants.
 */
export async function findVictims(
  world: World,
  record: RunRecord,
  known: readonly ProcessId[],
  orphans: boolean,
): Promise<ProcessId[]> {
  const rows = await world.machine(record.host).processes(`${RUN_ID_VARIABLE}=${record.id}`);
  const keys = new Set(known.map(keyOf));
  const roots = rows.filter((row) => keys.has(keyOf(row)) || (orphans && row.marked));
  // A run may end itself.
  const spared = new Set(record.host === undefined ? [process.pid] : []);
  const found = withDescendants(rows, roots, spared);
  if (found.every((row) => keys.has(keyOf(row)))) return found;
  const terminals = await otherTerminals(world, record, rows);
  const foreign = rows.filter(
    (row) => terminals.includes(row.pid) && !keys.has(keyOf(row)) && found.includes(row),
  );
  for (const { pid } of withDescendants(rows, foreign, spared)) spared.add(pid);
  return withDescendants(rows, roots, spared);
}
