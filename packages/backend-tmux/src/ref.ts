import { resolve } from 'node:path';
import type { Environment } from '@spawn-ai/core';

/** One tmux pane. Ids start again with each server, so the server is part of the address. */
export interface TmuxRef {
  socket: string;
  /** The server's pid. */
  server: number;
  /** The server's start time, for a pane that we opened. */
  started?: number;
  /** Such as `%3`. For a caller that is in no pane, its session's current one, such as `$1:`. */
  pane: string;
  /** The session that a caller's pane was opened in, such as `$1`. */
  session?: string;
  /** The name of the session that we opened it in. */
  sessionName?: string;
  /** We made its window too, so the title is the window's name. */
  ownWindow?: boolean;
  /** The window that it was opened in, such as `@2`. The user can move it to another. */
  window?: string;
  /** The pid of its command. `respawn-pane` keeps a pane's id, but not this. */
  process?: number;
}

/** The pane in which a process with this environment runs. A key binding or popup has only a session. */
export function callerPane(env: Environment): TmuxRef | undefined {
  const [, path, server, index] = /^(.+),(\d+),(?:(\d+)|-1)$/s.exec(env.TMUX ?? '') ?? [];
  if (!path) return undefined;
  const [socket, session] = [resolve(path), index && `$${index}`];
  return /^%\d+$/.test(env.TMUX_PANE ?? '')
    ? { socket, server: Number(server), pane: `${env.TMUX_PANE}`, session }
    : { socket, server: Number(server), pane: `${session ?? ''}:` };
}
