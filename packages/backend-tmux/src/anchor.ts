// Where a launch goes: which server, and which pane or session in it.
import { realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import type { BackendContext } from '@spawn-ai/core';
import { runTmux } from './client.js';
import type { TmuxRef } from './ref.js';

/** A server, and a target in it. */
export type Anchor = Pick<TmuxRef, 'socket' | 'pane' | 'session'>;

function realPath(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return resolve(path);
  }
}

/** A run to open beside comes first, then the socket of the options, then the caller's own place. */
export function chooseAnchor(
  beside: TmuxRef | undefined,
  socket: string | undefined,
  { host }: BackendContext,
): Anchor | undefined {
  if (!socket || host !== undefined || beside?.started) return beside;
  if (beside && realPath(beside.socket) === realPath(socket)) return beside;
  return { socket: resolve(socket), pane: ':' };
}

/** The target that tmux finds only while the pane is in the session that `TMUX` names. */
export function paneInSession({ pane, session }: Omit<Anchor, 'socket'>): string {
  return session ? `${session}:.${pane}` : pane;
}

/**
 * A server that was started inside another tmux keeps that one's `TMUX_PANE`, and hands it to its
 * key bindings and popups. Such a caller is in no pane, so its session stands in.
 */
export async function withoutInheritedPane(anchor: Anchor, context: BackendContext) {
  const { socket, pane, session } = anchor;
  if (!session) return anchor;
  const { stdout, exitCode } = await runTmux(context, socket, [
    ['show-environment', '-g', 'TMUX_PANE'],
    ['has-session', '-t', paneInSession(anchor)],
  ]);
  const inherited = exitCode !== 0 && stdout.trim() === `TMUX_PANE=${pane}`;
  return { socket, pane: inherited ? `${session}:` : pane };
}
