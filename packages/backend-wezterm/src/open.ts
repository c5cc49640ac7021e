import { join } from 'node:path';
import { type BackendContext, type Placement, SpawnError } from '@spawn-ai/core';
import { isGone, reasonOf, withLock } from '@spawn-ai/core/backend';
import { clientFor } from './client.js';
import { startGui } from './gui.js';
import { besideGone, planPlacement } from './place.js';
import { checkVersion } from './program.js';
import { hasSameServer, serverStamp, type WeztermRef } from './ref.js';
import { findServer, isListening } from './servers.js';
import { setTabTitle, titled } from './titles.js';

// The pane is open by now, and its ref must reach core whatever happens to these steps.
async function finish(steps: Promise<unknown>[], context: BackendContext): Promise<void> {
  for (const step of await Promise.allSettled(steps)) {
    if (step.status === 'rejected' && !isGone(step.reason)) context.notice(reasonOf(step.reason));
  }
}

async function openIn(
  socket: string,
  placement: Placement<WeztermRef>,
  command: string[],
  context: BackendContext,
): Promise<WeztermRef> {
  const server = serverStamp(socket);
  const client = clientFor(socket, context);
  const { args, ownsTab, afterwards } = await planPlacement(placement, client, context);
  // The entry changes to the run's directory itself.
  const pane = Number(await client.call([...args, '--cwd', '/', '--', ...command]));
  const titling = ownsTab ? [setTabTitle(client, pane, placement.title)] : [];
  await finish([afterwards(), ...titling], context);
  return { socket, pane, server, ownsTab };
}

async function openAnywhere(
  placement: Placement<WeztermRef>,
  command: string[],
  context: BackendContext,
): Promise<WeztermRef> {
  const { beside, place, title } = placement;
  if (beside && hasSameServer(beside) && (await isListening(beside.socket))) {
    return openIn(beside.socket, placement, command, context);
  }
  const alone = { ...placement, beside: undefined };
  const socket = await findServer(context.env);
  if (socket && beside && place.startsWith('pane')) throw besideGone();
  if (socket) return openIn(socket, alone, command, context);

  await checkVersion(context);
  if (place !== 'window') {
    throw new SpawnError(
      'terminal-not-running',
      'WezTerm is not running. Start it, or use -T w-w, which does.',
    );
  }
  const started = await startGui(command, context);
  if (typeof started === 'string') return openIn(started, alone, command, context);
  const ref = { ...started, server: serverStamp(started.socket), ownsTab: true };
  await finish([setTabTitle(clientFor(ref.socket, context), ref.pane, title)], context);
  return ref;
}

/** Opens a window, tab or split. Only a window starts WezTerm. */
export async function openPane(
  placement: Placement<WeztermRef>,
  entryArgv: readonly string[],
  context: BackendContext,
): Promise<WeztermRef> {
  if (placement.background && placement.place === 'window') {
    context.notice(
      'WezTerm cannot raise a window, so a new one may keep the focus. -T w-t-b gives it back.',
    );
  }
  // One at a time, or a launch would take another's new pane for the user's, or start a second GUI.
  return withLock(
    join(context.runtimeDir(), 'wezterm.lock'),
    () => openAnywhere(placement, titled(placement.title, entryArgv), context),
    { signal: context.signal },
  );
}
