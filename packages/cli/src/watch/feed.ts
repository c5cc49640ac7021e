import { type FSWatcher, watch } from 'node:fs';
import type { Run } from '@spawn-ai/core';
import { runsDir } from '@spawn-ai/core/internal';
import { listRuns } from '@spawn-ai/library';

// Hooks and exits announce themselves through files. Only screens and other hosts need asking.
const PAUSE_MS = { least: 1000, most: 5000 };
const SETTLE_MS = 100;
const ENDED_SHOWN_MS = 10 * 60_000;

const isLive = ({ snapshot }: Run) => ['running', 'unreachable'].includes(snapshot.state);

function isRecent({ snapshot }: Run): boolean {
  return Date.now() - Date.parse(snapshot.endedAt ?? snapshot.startedAt) < ENDED_SHOWN_MS;
}

/** Gives the live runs, then those that ended lately, now and whenever they may have changed. */
export function followRuns(
  onRuns: (runs: Run[]) => void,
  onError: (error: unknown) => void,
): { refresh(): void } {
  const directory = runsDir(process.env);
  const watchers = new Map<string, FSWatcher>();
  let [pause, seen, busy, stale] = [PAUSE_MS.least, '', false, false];
  let timer: NodeJS.Timeout | undefined;

  function refresh(): void {
    // A new run shows only once it is confirmed, a moment after its directory.
    pause = PAUSE_MS.least / 2;
    if (stale) return;
    stale = true;
    if (busy) return;
    clearTimeout(timer);
    timer = setTimeout(look, SETTLE_MS);
  }

  function watchOnly(paths: string[]): void {
    for (const [path, watcher] of watchers) {
      if (!paths.includes(path) && watchers.delete(path)) watcher.close();
    }
    for (const path of paths.filter((one) => !watchers.has(one))) {
      try {
        // A look at a screen leaves a note named "still", which is no news.
        const watcher = watch(path, (_, file) => file?.startsWith('still') || refresh());
        watchers.set(path, watcher.on('error', refresh));
      } catch {
        // It is not there yet, or the system has no watches left. Asking finds the change.
      }
    }
  }

  async function look(): Promise<void> {
    [busy, stale] = [true, false];
    try {
      const all = await listRuns();
      const live = all.filter(isLive);
      watchOnly([directory, ...live.map(({ id }) => `${directory}/${id}`)]);
      const runs = [...live, ...all.filter((run) => !isLive(run) && isRecent(run))];
      const now = JSON.stringify(runs);
      pause = now === seen ? Math.min(pause * 1.5, PAUSE_MS.most) : PAUSE_MS.least;
      seen = now;
      onRuns(runs);
    } catch (error) {
      onError(error);
    }
    busy = false;
    timer = setTimeout(look, stale ? SETTLE_MS : pause);
  }

  void look();
  return { refresh };
}
