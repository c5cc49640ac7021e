import { contextFor } from '../backend/context.js';
import type { Backend, BackendContext } from '../backend/contract.js';
import { codeOf, reasonOf, SpawnError } from '../errors.js';
import type { Sighting } from '../machine/machine.js';
import { ownProcess } from '../machine/processes.js';
import { findRecord } from '../run/find.js';
import { runHandle } from '../run/handle.js';
import { endRun } from '../run/kill.js';
import { livePane } from '../run/pane.js';
import { type RunRecord, recordDir, writeRecord } from '../run/record.js';
import type { Run } from '../run/run.js';
import { statusOf, viewFrom } from '../run/view.js';
import { tryRemove, tryUnlink } from '../support/files.js';
import { shown } from '../support/text.js';
import type { World } from '../world.js';
import { confirm } from './confirm.js';
import { entryCommand, launchFiles } from './files.js';
import { startInForeground } from './foreground.js';
import type { Plan } from './plan.js';
import { skippedRun } from './skip.js';

async function anchorFor(world: World, backend: Backend, { request }: Plan): Promise<unknown> {
  const { beside, host } = request;
  if (beside === undefined) return host === undefined ? backend.detect?.(world.env) : undefined;
  const other = await findRecord(world, beside);
  if (other.backend !== backend.name || other.host !== host) {
    throw new SpawnError(
      'unsupported',
      `cannot open beside ${shown(other.name)}: it is in another terminal. Use the same terminal and host.`,
    );
  }
  await livePane(world, other, { verb: 'open beside' });
  return other.pane;
}

/** Opens the pane, and notes it in the record. */
async function open(
  world: World,
  plan: Plan,
  record: RunRecord,
  backend: Backend,
  context: BackendContext,
) {
  const { place, background } = plan.request.method;
  const { title, percent } = plan;
  const beside = await anchorFor(world, backend, plan);
  const placement = { place, background, session: record.session, title, percent, beside };
  record.pane = await backend.open(placement, entryCommand(plan, record.specs[0] ?? ''), context);
  return backend.pane(record.pane, context);
}

/** Takes back all that a failed launch did. */
async function undo(world: World, record: RunRecord, error: unknown): Promise<void> {
  const machine = world.machine(record.host);
  try {
    const withdrawn = await machine.withdraw(record.dir, record.specs);
    const stuck = codeOf(error) === 'terminal-hung';
    if (!withdrawn || record.pane !== undefined)
      await endRun(world, record, { graceMs: 0, leavePane: stuck });
    await machine.remove([record.dir]);
  } catch (cause) {
    // The tool may be running behind a cut connection, so its record must stay.
    if (['unreachable', 'ssh-auth', 'ssh-host-key'].includes(codeOf(cause) ?? '')) {
      writeRecord(world.env, { ...record, launcher: undefined });
      const unsure = `${reasonOf(error)} The launch may have gone through: "spawn-ai show ${record.id}" tells, once the host answers.`;
      throw new SpawnError('unreachable', unsure, { cause: error });
    }
  }
  tryRemove(recordDir(world.env, record.id));
}

/** Carries out a plan. It resolves once the tool has started, and a failure leaves nothing behind. */
export async function startLaunch(world: World, plan: Plan): Promise<Run> {
  const { method } = plan.request;
  const notices = [...(plan.command.notices ?? [])];
  if (method.name === 'skip') return skippedRun(plan.record, notices);

  const { backend } = method;
  const machine = world.machine(plan.record.host);
  const record = { ...plan.record, startedAt: new Date().toISOString(), launcher: ownProcess() };
  // A terminal is not interrupted while it opens a pane, or that pane could not be closed again.
  const context = backend && contextFor(world, backend, { ...record, notices });
  const files = launchFiles(world, plan, (context && backend.inPane?.(context)) ?? {});
  if (!backend && plan.request.title !== undefined) {
    notices.push('the foreground has no tab of its own, so the title is not shown.');
  }

  let sighting: Sighting;
  try {
    // The record comes first, so that whatever a killed launcher leaves can be found.
    writeRecord(world.env, record);
    await machine.prepare(record.dir, files);
    const pane = context
      ? await open(world, plan, record, backend, context)
      : startInForeground(entryCommand(plan, record.specs[0] ?? ''), world.env);
    if (context) writeRecord(world.env, record);
    sighting = await confirm(machine, plan, pane);
    // The entry removes its spec too, but does not wait for that.
    if (record.host === undefined) for (const spec of record.specs) tryUnlink(spec);
  } catch (error) {
    await undo(world, record, error);
    if (error instanceof SpawnError) throw error;
    throw new SpawnError('terminal-failed', `cannot open ${record.method}: ${reasonOf(error)}`, {
      cause: error,
    });
  }
  return runHandle(world, record, statusOf(viewFrom(record, sighting)), notices);
}
