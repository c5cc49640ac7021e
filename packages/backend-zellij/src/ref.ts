import { isAbsolute, join } from 'node:path';
import type { BackendContext, Environment } from '@spawn-ai/core';

/** Finds one Zellij pane. */
export interface ZellijRef {
  /** Where the session's socket is, as `ZELLIJ_SOCKET_DIR` would name it. */
  socketDir: string;
  session: string;
  /** The id of a terminal pane. Each session counts from 0, and Zellij before 0.44 tells none. */
  pane?: number;
  /** The command that it was opened with, which no other pane has. The caller's own pane has none. */
  command?: string;
  /** Which server gave it its id. Set where Zellij forgets the command, as 0.44 does for a split. */
  server?: string;
  /** Its tab was opened for it, and shows its title. */
  ownsTab?: boolean;
}

/** The directory in which a Zellij with this environment keeps its sockets. */
export function socketDirOf({ ZELLIJ_SOCKET_DIR, XDG_RUNTIME_DIR = '', TMPDIR }: Environment) {
  if (ZELLIJ_SOCKET_DIR) return ZELLIJ_SOCKET_DIR;
  return process.platform === 'linux' && isAbsolute(XDG_RUNTIME_DIR)
    ? join(XDG_RUNTIME_DIR, 'zellij')
    : join(TMPDIR || '/tmp', `zellij-${process.getuid?.()}`);
}

/** The name that core gives a run's session. Unlike a name of the user's, no other launch goes there. */
export function ownSession({ runId }: BackendContext): string {
  return `spawn-ai-${runId}`;
}

/** The pane in which a process with this environment runs. */
export function callerPane(env: Environment): ZellijRef | undefined {
  const { ZELLIJ_SESSION_NAME: session, ZELLIJ_PANE_ID: pane = '' } = env;
  if (!session || !/^\d+$/.test(pane)) return undefined;
  return { socketDir: socketDirOf(env), session, pane: Number(pane) };
}
