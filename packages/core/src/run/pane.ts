import { contextFor } from '../backend/context.js';
import type { Backend, Capability, Pane } from '../backend/contract.js';
import { SpawnError } from '../errors.js';
import { shown } from '../support/text.js';
import type { World } from '../world.js';
import type { RunRecord } from './record.js';
import { parseStatus } from './status-file.js';

/** What a caller wants of a run's pane. */
export interface PaneUse {
  /** Follows "cannot", as in `send to`. */
  verb: string;
  needs?: Capability;
  signal?: AbortSignal;
}

/** The backend of a run, if it has one and this launcher knows it. */
function backendOf(world: World, record: RunRecord): Backend | undefined {
  return world.backends.find(({ name }) => name === record.backend);
}

/** True when the run's terminal can do this. */
export function can(world: World, record: RunRecord, capability: Capability): boolean {
  return backendOf(world, record)?.capabilities.includes(capability) ?? false;
}

// A launcher can die, or be cut off, before it has noted the pane. The entry's variables name it.
async function recoverRef(world: World, backend: Backend, record: RunRecord): Promise<unknown> {
  const machine = world.machine(record.host);
  const { supervisor } = parseStatus(await machine.read(`${record.dir}/status`));
  return supervisor && backend.detect?.(await machine.environment(supervisor));
}

/** The run's pane, which may be gone by now. */
export async function paneOf(
  world: World,
  record: RunRecord,
  signal?: AbortSignal,
): Promise<Pane | undefined> {
  const backend = backendOf(world, record);
  const ref = record.pane ?? (backend && (await recoverRef(world, backend, record)));
  if (!backend || ref === undefined) return undefined;
  const { host, id, dir } = record;
  return backend.pane(ref, contextFor(world, backend, { host, id, dir, signal }));
}

/** Refuses what the run's terminal cannot do. */
export function requireCapability(world: World, record: RunRecord, { verb, needs }: PaneUse): void {
  if (needs ? can(world, record, needs) : backendOf(world, record)) return;
  let why = `${record.backend} has no "${needs}". Start it with another method.`;
  if (record.backend === undefined)
    why = 'it runs in the foreground, with no pane. Start it with another method.';
  else if (!backendOf(world, record))
    why = `this launcher lacks the backend ${record.backend}. Add it to "backends".`;
  throw new SpawnError('unsupported', `cannot ${verb} ${shown(record.name)}: ${why}`);
}

/** The error for a run that is over. */
export function notRunning(record: RunRecord, verb: string, why: string): SpawnError {
  return new SpawnError(
    'not-running',
    `cannot ${verb} ${shown(record.name)}: ${why}. "spawn-ai show ${record.id}" tells more.`,
  );
}

/** The run's pane, proven to be there and to be ours. */
export async function livePane(world: World, record: RunRecord, use: PaneUse): Promise<Pane> {
  requireCapability(world, record, use);
  const pane = await paneOf(world, record, use.signal);
  if (pane && (await pane.exists())) return pane;
  throw notRunning(record, use.verb, 'its pane is gone');
}
