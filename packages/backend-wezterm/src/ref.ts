import { statSync } from 'node:fs';
import type { Environment } from '@spawn-ai/core';

/** A WezTerm pane. */
export interface WeztermRef {
  /** The socket of its GUI or mux server. */
  socket: string;
  pane: number;
  /** Tells that server from a later one at the same socket, whose ids start again. The caller's own pane has none. */
  server?: string;
  /** The tab was opened for this pane, so the tab's title is its own too. */
  ownsTab?: boolean;
}

/** The pane of a process with this environment. */
export function callerPane(env: Environment): WeztermRef | undefined {
  const { WEZTERM_UNIX_SOCKET: socket, WEZTERM_PANE: pane = '' } = env;
  return socket && /^\d+$/.test(pane) ? { socket, pane: Number(pane) } : undefined;
}

/** Identifies the server at a socket, with no call: each one makes the socket file anew. */
export function serverStamp(socket: string): string | undefined {
  try {
    const { ino, mtimeNs } = statSync(socket, { bigint: true });
    return `${ino}-${mtimeNs}`;
  } catch {
    return undefined;
  }
}

/** False when the pane's id may now be someone else's. */
export function hasSameServer({ socket, server }: WeztermRef): boolean {
  const stamp = serverStamp(socket);
  return stamp !== undefined && (server ?? stamp) === stamp;
}
