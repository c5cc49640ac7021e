import type { Environment } from '@spawn-ai/core';

/** An iTerm2 pane. */
export interface ItermRef {
  /** The session's id: a UUID, which iTerm2 never gives to another session. */
  session: string;
  /** Its terminal device. */
  tty?: string;
}

/** The pane of a process with this environment. */
export function callerPane(env: Environment): ItermRef | undefined {
  // The position before the colon goes stale when tabs move.
  const session = /:(\w[\w-]*)$/.exec(env.ITERM_SESSION_ID ?? '')?.[1];
  return session ? { session } : undefined;
}
