import { withTerminalSize } from './direct.js';
import type { Launch } from './layout.js';
import { openTabInOlder } from './older.js';
import { act, type Session, UnknownToZellij } from './session.js';

/** Opens a tab whose pane runs the entry. */
export async function openTab(session: Session, launch: Launch): Promise<void> {
  const { argv, title, background } = launch;
  const flags = [`--name=${title}`, '--close-on-exit', ...(background ? ['--no-focus'] : [])];
  try {
    await withTerminalSize(session, () => act(session, ['new-tab', ...flags, '--', ...argv]));
  } catch (error) {
    if (!(error instanceof UnknownToZellij)) throw error;
    await openTabInOlder(session, launch);
  }
}
