import { type BackendContext, type Placement, SpawnError } from '@spawn-ai/core';
import { fingerprint, withLock } from '@spawn-ai/core/internal';
import { openSession } from './open-session.js';
import { openSplit } from './open-split.js';
import { openTab } from './open-tab.js';
import { awaitPane } from './panes.js';
import { socketDirOf, type ZellijRef } from './ref.js';
import { type Session, UnknownToZellij } from './session.js';

async function place(session: Session, placement: Placement<ZellijRef>, argv: readonly string[]) {
  const { place, beside, ...launch } = { ...placement, argv };
  if (place === 'session' || !beside) return openSession(session, launch).then(() => 'tab');
  if (place === 'tab') return openTab(session, launch).then(() => 'tab');
  return openSplit(session, {
    ...launch,
    beside,
    direction: place === 'pane-h' ? 'right' : 'down',
  });
}

function addressOf(placement: Placement<ZellijRef>, { env, runId }: BackendContext) {
  const { place, session, beside } = placement;
  if (place === 'session') {
    return { socketDir: socketDirOf(env), name: session ?? `spawn-ai-${runId}` };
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
  const command = argv.join(' ');
  const openAlone = async (): Promise<ZellijRef> => {
    const ownsTab = (await place(session, placement, argv)) === 'tab';
    const row = await awaitPane(session, command).catch((error) => {
      if (!(error instanceof UnknownToZellij)) throw error;
    });
    return { socketDir, session: name, pane: row?.id, command, ownsTab };
  };
  // Two starts of one session would share a socket, and two splits the room that each has seen.
  const lock = `${context.runtimeDir()}/zellij-${fingerprint(`${socketDir}/${name}`)}.lock`;
  return withLock(lock, openAlone, { signal: context.signal });
}
