import { withTerminalSize } from './direct.js';
import type { Launch } from './layout.js';
import { openTabInOlder } from './older.js';
import { awaitPane, type Opened } from './panes.js';
import { act, type Session, UnknownToZellij } from './session.js';

/** Opens a tab whose pane runs the entry. */
export function openTab(session: Session, launch: Launch): Promise<Opened> {
  const { argv, title, background } = launch;
  const flags = [`--name=${title}`, '--close-on-exit', ...(background ? ['--no-focus'] : [])];
  return withTerminalSize(session, async () => {
    await act(session, ['new-tab', ...flags, '--', ...argv]).catch((error) => {
      if (!(error instanceof UnknownToZellij)) throw error;
      return openTabInOlder(session, launch);
    });
    return { pane: await awaitPane(session, argv), ownsTab: true };
  });
}
