import { poll } from '@spawn-ai/core';
import { codeOf } from '@spawn-ai/core/internal';
import { listPanesJson } from './direct.js';
import type { ZellijRef } from './ref.js';
import { isGone, type Session } from './session.js';
import { hung } from './socket.js';

const TIMEOUT_MS = 5000;

/** The part of a row of `list-panes --json` that we read. */
export interface PaneRow {
  id: number;
  tab_id: number;
  is_plugin: boolean;
  is_floating: boolean;
  is_suppressed: boolean;
  /** Its command has ended or not yet started, and a key would run it. */
  is_held: boolean;
  pane_x: number;
  pane_y: number;
  pane_columns: number;
  pane_rows: number;
  terminal_command: string | null;
}

/** Every pane of the session. */
export async function listPanes(session: Session): Promise<PaneRow[]> {
  // Zellij drops a reply now and then, when other clients come and go or a pane closes.
  const ask = () =>
    listPanesJson(session, TIMEOUT_MS / 2).catch((error) => {
      if (codeOf(error) !== 'terminal-hung') throw error;
    });
  const json = await poll(ask, { timeoutMs: TIMEOUT_MS - 100, signal: session.context.signal });
  if (!json) throw hung(session);
  return JSON.parse(json) as PaneRow[];
}

/** The pane of this ref. Ours is known by its command, since another session reuses its id. */
export function rowOf(ref: Pick<ZellijRef, 'pane' | 'command'>, rows: PaneRow[]) {
  return rows.find(
    (row) =>
      !row.is_plugin &&
      !row.is_held &&
      (ref.command ? row.terminal_command === ref.command : row.id === ref.pane),
  );
}

/** Waits until Zellij shows a new pane. A tool that ends at once may close it before we look. */
export async function awaitPane(session: Session, command: string): Promise<PaneRow | undefined> {
  const ask = async () => rowOf({ command }, await listPanes(session));
  return poll(ask, { timeoutMs: 3000, signal: session.context.signal }).catch((error) => {
    if (!isGone(error)) throw error;
    return undefined;
  });
}
