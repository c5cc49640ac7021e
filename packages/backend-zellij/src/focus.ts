import { focusAs, listClientsText } from './direct.js';
import { act, type Session } from './session.js';

/** The first attached client, and the pane that has its focus: `terminal_3` or `plugin_3`. */
export async function firstClient(session: Session) {
  const [, id, pane] =
    /^(\d+)\s+((?:terminal|plugin)_\d+)/m.exec(await listClientsText(session)) ?? [];
  return pane === undefined ? undefined : { id: Number(id), pane };
}

/** Moves the focus with the zellij program. */
export async function focusByName(session: Session, pane: string): Promise<void> {
  await act(session, ['focus-pane-id', pane]).catch((error) => {
    if (!/is already focused/.test(String(error))) throw error;
  });
}

/** Moves the user's focus to a terminal pane. With no client attached there is none to move. */
export async function focusPane(session: Session, pane: number): Promise<void> {
  const name = `terminal_${pane}`;
  const client = await firstClient(session);
  if (!client) return;
  await focusAs(session, client.id, pane);
  // Either that message is unknown to this Zellij, or another client has typed since.
  if ((await firstClient(session))?.pane !== name) await focusByName(session, name);
}
