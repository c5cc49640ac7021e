import type { Environment } from '@spawn-ai/core';

/** One tmux pane. Ids start again with each server, so the server is part of the address. */
export interface TmuxRef {
  socket: string;
  /** The server's pid. */
  server: number;
  /** The server's start time, for a pane that we opened. */
  started?: number;
  /** Such as `%3`. */
  pane: string;
  /** We made its window too, so the title is the window's name. */
  ownWindow?: boolean;
  /** The window that it was opened in, such as `@2`. The user can move it to another. */
  window?: string;
  /** The pid of its command. `respawn-pane` keeps a pane's id, but not this. */
  process?: number;
}

/** The pane in which a process with this environment runs. */
export function callerPane(env: Environment): TmuxRef | undefined {
  const [, socket, server] = /^(.+),(\d+),-?\d+$/s.exec(env.TMUX ?? '') ?? [];
  const pane = env.TMUX_PANE ?? '';
  return socket && /^%\d+$/.test(pane) ? { socket, server: Number(server), pane } : undefined;
}
