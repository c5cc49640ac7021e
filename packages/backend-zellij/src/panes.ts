import { poll } from '@spawn-ai/core';
import { listPanesJson } from './direct.js';
import type { ZellijRef } from './ref.js';
import { isGone, type Session, UnknownToZellij } from './session.js';

/** What opening a pane found out about it. */
export type Opened = Pick<ZellijRef, 'pane' | 'ownsTab'>;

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
  return JSON.parse(await listPanesJson(session)) as PaneRow[];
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

/** Waits until Zellij shows a new pane, and gives its id. A quick tool may close it before we look. */
export async function awaitPane(session: Session, argv: readonly string[]) {
  const ask = async () => rowOf({ command: argv.join(' ') }, await listPanes(session));
  try {
    return (await poll(ask, { timeoutMs: 3000, signal: session.context.signal }))?.id;
  } catch (error) {
    if (!isGone(error) && !(error instanceof UnknownToZellij)) throw error;
    return undefined;
  }
}
