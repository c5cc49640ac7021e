import { act, type Session } from './session.js';

/** Moves the user's focus to a pane, named as Zellij does: `3`, `terminal_3` or `plugin_3`. */
export async function focusPane(session: Session, pane: number | string): Promise<void> {
  await act(session, ['focus-pane-id', `${pane}`]).catch((error) => {
    if (!/is already focused/.test(String(error))) throw error;
  });
}

/** The pane on which the first attached client has its focus; none when no client is attached. */
export async function focusedPane(session: Session): Promise<string | undefined> {
  return /^\d+\s+((?:terminal|plugin)_\d+)/m.exec(await act(session, ['list-clients']))?.[1];
}
