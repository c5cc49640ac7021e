import { type BackendContext, type Placement, SpawnError } from '@spawn-ai/core';
import { fingerprint, withLock } from '@spawn-ai/core/backend';
import { openSession, sessionName } from './open-session.js';
import { openSplit } from './open-split.js';
import { openTab } from './open-tab.js';
import { ownSession, socketDirOf, type ZellijRef } from './ref.js';
import type { Session } from './session.js';

function place(session: Session, placement: Placement<ZellijRef>, argv: readonly string[]) {
  const { place, beside, ...launch } = { ...placement, argv };
  if (place === 'session' || !beside) return openSession(session, launch);
  if (place === 'tab') return openTab(session, launch);
  return openSplit(session, {
    ...launch,
    beside,
    direction: place === 'pane-h' ? 'right' : 'down',
  });
}

function addressOf(placement: Placement<ZellijRef>, context: BackendContext) {
  const { place, session, beside } = placement;
  if (place === 'session') {
    const socketDir = socketDirOf(context.env);
    return { socketDir, name: sessionName(session ?? ownSession(context), socketDir, context) };
  }
  if (beside) return { socketDir: beside.socketDir, name: beside.session };
  throw new SpawnError(
    'terminal-not-running',
    'cannot open a Zellij tab or pane: this is not inside Zellij. Call from there, or use -T z for a session.',
  );
}

/** Opens a session, tab or split, and waits until Zellij shows its pane. */
export async function open(
  program: string,
  placement: Placement<ZellijRef>,
  argv: readonly string[],
  context: BackendContext,
): Promise<ZellijRef> {
  const session = { ...addressOf(placement, context), program, context };
  const { socketDir, name } = session;
  // Two starts of one session would share a socket, and two splits the room that each has seen.
  const lock = `${context.runtimeDir()}/zellij-${fingerprint(socketDir)}.lock`;
  const opened = await withLock(lock, () => place(session, placement, argv), {
    signal: context.signal,
  });
  return { socketDir, session: name, command: argv.join(' '), ...opened };
}
