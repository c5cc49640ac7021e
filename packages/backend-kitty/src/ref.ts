/** Finds one kitty window, which is a pane to us. */
export interface KittyRef {
  /** kitty's remote-control address, such as `unix:/tmp/kitty-4711`. */
  socket: string;
  /** kitty's id of the window. Each kitty counts from 1. */
  window: number;
  /** The run that it was opened for. The caller's own window has none. */
  run?: string;
}

/** Holds the run's id in each window that we open, to tell it from a later one with the same id. */
export const OWNER_VARIABLE = 'SPAWN_AI_KITTY_OWNER';

/** The expression that matches this window and no other. kitty checks it and acts in one step. */
export function matchOf({ window, run }: KittyRef): string {
  if (!run) return `id:${window}`;
  // Before 0.31, kitty on macOS sees no variable of Apple's sh. The entry's spec names the run too.
  return `id:${window} and (env:^${OWNER_VARIABLE}$=^${run}$ or cmdline:/spec-${run}.json$)`;
}
